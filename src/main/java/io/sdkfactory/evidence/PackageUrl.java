package io.sdkfactory.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;

/** The names by which vulnerability scanners know packages. */
final class PackageUrl {
  private PackageUrl() {}

  static String ofDebian(String name, String version) {
    return "pkg:deb/debian/"
        + URLEncoder.encode(name, UTF_8)
        + "@"
        + URLEncoder.encode(version, UTF_8);
  }
}
