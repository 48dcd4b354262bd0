package io.sdkfactory.core.root;

import java.util.stream.Stream;

/**
 * A package that a device has.
 *
 * @param architecture empty if the list did not say
 * @param source dpkg's field of that name; empty if there was none
 */
public record Installed(String name, String version, String architecture, String source) {
  /** Throws unless it is safe to hand to apt. */
  public void requirePlain() {
    if (!Stream.of(name, version).allMatch(PackageList.WORD.asMatchPredicate())
        || !(architecture + " " + source).matches("[\\w.+~:^() -]{1,400}")) {
      throw new IllegalArgumentException(
          "'%s %s' is not a package's name and version".formatted(name, version));
    }
  }
}
