package io.sdkfactory.core.root;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Reads dpkg's or opkg's status, {@code dpkg -l}, {@code rpm -qa} or an image's manifest. */
public final class PackageList {
  static final Pattern WORD = Pattern.compile("\\w[\\w.+~:^@-]{0,199}");
  private static final Pattern FIELD =
      Pattern.compile("(Package|Version|Architecture|Source|Status): *(.*)");
  private static final Pattern DPKG =
      Pattern.compile("[uihrp]([ncHUFWti])R? +([^\\s:]+)(?::\\S+)? +(\\d\\S*|<none>) +(\\S+).*");
  private static final Pattern RPM =
      Pattern.compile("([\\w.+-]+)-([\\w.+~:^]+-[\\w.+~^]+)\\.([A-Za-z]\\w*)");
  private static final Pattern MANIFEST =
      Pattern.compile("([\\w.+-]+) +([A-Za-z][\\w-]*) +([\\w.+~:^-]+)");
  // A prompt, dpkg's headings, and the keys that rpm lists among its packages.
  private static final Pattern BESIDE =
      Pattern.compile(
          "|([^\\s$#%>]*|.*[@:~\\]/].*?) ?[$#%>]( .*)?|(\\w+=|\\||\\+\\+\\+-|gpg-pubkey-).*");

  private PackageList() {}

  /** Throws {@link IllegalArgumentException} with the cause, rather than pass over a package. */
  public static List<Installed> parse(String text) {
    List<String> lines =
        text.lines().map(line -> line.replaceAll("\\h", " ").stripTrailing()).toList();
    List<Installed> packages =
        lines.stream().anyMatch(line -> line.startsWith("Package:")) ? stanzas(lines) : rows(lines);
    if (packages.isEmpty()) {
      throw new IllegalArgumentException("it lists no installed package");
    }
    packages.forEach(Installed::requirePlain);
    return packages.stream()
        .distinct()
        .sorted(Comparator.comparing(Installed::name).thenComparing(Installed::architecture))
        .toList();
  }

  private static List<Installed> stanzas(List<String> lines) {
    List<Map<String, String>> stanzas = new ArrayList<>();
    for (String line : lines) {
      Matcher field = FIELD.matcher(line);
      if (line.startsWith("Package:")) {
        stanzas.add(new HashMap<>());
      }
      if (field.matches() && !stanzas.isEmpty()) {
        stanzas.get(stanzas.size() - 1).put(field.group(1), field.group(2));
      }
    }
    return stanzas.stream()
        .filter(
            fields -> !fields.getOrDefault("Status", "").matches(".* (not-installed|config-files)"))
        .map(
            fields ->
                new Installed(
                    fields.getOrDefault("Package", ""),
                    fields.getOrDefault("Version", ""),
                    fields.getOrDefault("Architecture", ""),
                    fields.getOrDefault("Source", "")))
        .toList();
  }

  private static List<Installed> rows(List<String> lines) {
    List<Installed> packages = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      Matcher dpkg = DPKG.matcher(line);
      Matcher rpm = RPM.matcher(line);
      Matcher manifest = MANIFEST.matcher(line);
      if (dpkg.matches()) {
        if (!"nc".contains(dpkg.group(1))) {
          packages.add(new Installed(dpkg.group(2), dpkg.group(3), dpkg.group(4), ""));
        }
      } else if (rpm.matches()) {
        packages.add(new Installed(rpm.group(1), rpm.group(2), rpm.group(3), ""));
      } else if (manifest.matches()) {
        packages.add(new Installed(manifest.group(1), manifest.group(3), manifest.group(2), ""));
      } else if (!BESIDE.matcher(line).matches()) {
        throw new IllegalArgumentException(
            "line %d, '%s', is not from a status file, 'dpkg -l', 'rpm -qa' or an image's manifest"
                .formatted(i + 1, StringUtils.abbreviate(line, 60)));
      }
    }
    return packages;
  }
}
