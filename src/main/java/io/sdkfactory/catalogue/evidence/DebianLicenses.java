package io.sdkfactory.catalogue.evidence;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the short names of Debian's copyright files into SPDX expressions, for one document. */
final class DebianLicenses {
  private static final Pattern GNU =
      Pattern.compile("(?i)(A?GPL|LGPL|GFDL)-(\\d)(?:\\.(\\d))?(\\+?)");
  private static final Set<String> GNU_VERSIONS =
      Set.of(
          "GPL-1.0",
          "GPL-2.0",
          "GPL-3.0",
          "LGPL-2.0",
          "LGPL-2.1",
          "LGPL-3.0",
          "AGPL-3.0",
          "GFDL-1.1",
          "GFDL-1.2",
          "GFDL-1.3");
  private static final List<String> NAMED_ALIKE =
      List.of(
          "Apache-2.0",
          "BSD-2-Clause",
          "BSD-3-Clause",
          "BSD-4-Clause",
          "BSL-1.0",
          "CC0-1.0",
          "curl",
          "ISC",
          "MIT",
          "MPL-1.1",
          "MPL-2.0",
          "OpenSSL",
          "X11",
          "Zlib");

  private final Map<String, String> references = new TreeMap<>();

  /** Joins a list's licences with AND, as each of them covers some of the package's files. */
  String expressionOf(String list) {
    return Arrays.stream(list.split(", ", -1))
        .map(this::choice)
        .distinct()
        .collect(joining(" AND "));
  }

  /** Returns the names that SPDX has no id for, by the ids that they were given. */
  Map<String, String> references() {
    return references;
  }

  private String choice(String term) {
    List<String> options = List.of(term.split(" or ", -1));
    if (options.stream().map(DebianLicenses::idOf).anyMatch(Optional::isEmpty)) {
      // SPDX takes ids that differ only in case for the same.
      String id =
          "LicenseRef-"
              + term.toLowerCase(Locale.ROOT).replace("+", "-plus").replaceAll("[^a-z0-9.]+", "-");
      references.putIfAbsent(id, term);
      return id;
    }
    String either = options.stream().flatMap(name -> idOf(name).stream()).collect(joining(" OR "));
    return options.size() > 1 ? "(" + either + ")" : either;
  }

  private static Optional<String> idOf(String name) {
    Matcher gnu = GNU.matcher(name);
    if (gnu.matches()) {
      String minor = gnu.group(3) == null ? "0" : gnu.group(3);
      return Optional.of(gnu.group(1).toUpperCase(Locale.ROOT) + "-" + gnu.group(2) + "." + minor)
          .filter(GNU_VERSIONS::contains)
          .map(version -> version + (gnu.group(4).isEmpty() ? "-only" : "-or-later"));
    }
    return name.equalsIgnoreCase("Expat")
        ? Optional.of("MIT")
        : NAMED_ALIKE.stream().filter(name::equalsIgnoreCase).findFirst();
  }
}
