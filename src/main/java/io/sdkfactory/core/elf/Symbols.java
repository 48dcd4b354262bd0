package io.sdkfactory.core.elf;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * The symbols that a library offers. Each is written as {@code name}, as {@code name@@version} for
 * a default version, or as {@code name@version} for a hidden one.
 */
public final class Symbols {
  private static final String DEFAULT = "@@";
  // A library's first version, though hidden, still serves glibc for a reference with none.
  private static final String FIRST = "@=";
  // Marks what C++ emits wherever a template or an inline function is used.
  private static final String INCIDENTAL = "@?";

  private final Set<String> keys = new HashSet<>();

  public Symbols(Elf library) {
    library
        .offers()
        .lines()
        .forEach(
            line -> {
              keys.add(plain(line));
              int mark = line.indexOf('@');
              if (line.startsWith(DEFAULT, mark) || line.startsWith(FIRST, mark)) {
                keys.add(line.substring(0, mark + 2));
              }
            });
  }

  static String line(String name, @Nullable String version, int number, boolean isWeak) {
    if (version == null) {
      return isWeak && name.startsWith("_Z") ? name + INCIDENTAL : name;
    }
    String hidden = number == (DynamicSection.HIDDEN_VERSION | 2) ? FIRST : "@";
    return name + ((number & DynamicSection.HIDDEN_VERSION) == 0 ? DEFAULT : hidden) + version;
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
    return keys.contains(want)
        || (mark < 0
            ? keys.contains(want + DEFAULT) || keys.contains(want + FIRST)
            : keys.contains(want.substring(0, mark)));
  }

  /** musl ignores the version that is wanted, and every hidden one. */
  public boolean satisfyMusl(String want) {
    String name = StringUtils.substringBefore(want, "@");
    return keys.contains(name) || keys.contains(name + DEFAULT);
  }

  private static String plain(String line) {
    return line.replace(INCIDENTAL, "").replace(DEFAULT, "@").replace(FIRST, "@");
  }
}
