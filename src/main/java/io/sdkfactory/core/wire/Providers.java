package io.sdkfactory.core.wire;

import java.util.List;

/**
 * The packages that have a file.
 *
 * @param isPackage whether the name is also a package's
 * @param complete false if there may be packages whose files were not looked at
 */
public record Providers(List<Provider> items, boolean isPackage, boolean complete) {
  /** One package, the file's path in it, and whether the SDK has that package. */
  public record Provider(String name, String path, boolean installed) {}

  /** Tells a file from a name, which may be that of a package, a module or a library. */
  public static boolean isFileName(String name) {
    return name.matches("-l.*|.*/.*|.*\\.(h\\w{0,2}|h\\+\\+|inc|[it]pp|pc|cmake|a|so(\\.\\d+)*)");
  }
}
