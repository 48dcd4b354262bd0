package io.sdkfactory.core.elf;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * The symbols that a library offers. Each is written as {@code name}, as {@code name@@version} for
 * a default version, or as {@code name@version} for another.
 */
public final class Symbols {
  // Marks what C++ emits wherever a template or an inline function is used.
  private static final String INCIDENTAL = "@?";

  // "name@" stands for a symbol that has a default version.
  private final Set<String> keys = new HashSet<>();

  public Symbols(Elf library) {
    library
        .offers()
        .lines()
        .forEach(
            line -> {
              int mark = line.indexOf("@@");
              keys.add(plain(line));
              if (mark >= 0) {
                keys.add(line.substring(0, mark + 1));
              }
            });
  }

  static String line(String name, @Nullable String version, boolean isDefault, boolean isWeak) {
    if (version == null) {
      return isWeak && name.startsWith("_Z") ? name + INCIDENTAL : name;
    }
    return name + (isDefault ? "@@" : "@") + version;
  }

  /** Lists what programs may rely on, in the form in which they would want it. */
  public static Stream<String> promisedBy(Elf library) {
    return library
        .offers()
        .lines()
        .filter(
            line ->
                !line.endsWith(INCIDENTAL)
                    && !StringUtils.substringAfter(line, "@").contains("PRIVATE"))
        .map(Symbols::plain);
  }

  /** As in glibc, a symbol with no version serves a reference with any. */
  public boolean satisfy(String want) {
    int mark = want.indexOf('@');
    return keys.contains(want) || keys.contains(mark < 0 ? want + "@" : want.substring(0, mark));
  }

  private static String plain(String line) {
    return line.replace(INCIDENTAL, "").replace("@@", "@");
  }
}
