package io.sdkfactory.catalogue.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.net.URLEncoder;
import java.util.Map;
import java.util.TreeMap;

/** The names by which vulnerability scanners know packages. */
final class PackageUrl {
  private PackageUrl() {}

  /**
   * Returns a package's URL. For Debian, scanners use the qualifiers {@code distro} and {@code
   * upstream}, which is the source package.
   */
  static String of(String type, String name, String version, Map<String, String> qualifiers) {
    String query =
        new TreeMap<>(qualifiers)
            .entrySet().stream()
                .map(pair -> pair.getKey() + "=" + encode(pair.getValue()))
                .collect(joining("&"));
    return "pkg:"
        + type
        + "/"
        + encode(name)
        + "@"
        + encode(version)
        + (query.isEmpty() ? "" : "?" + query);
  }

  private static String encode(String part) {
    return URLEncoder.encode(part, UTF_8);
  }
}
