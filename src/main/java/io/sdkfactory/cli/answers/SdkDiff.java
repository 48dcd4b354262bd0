package io.sdkfactory.cli.answers;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What changed from one SDK to another. */
public record SdkDiff(
    List<Change> toolchain,
    Packages packages,
    List<Change> commits,
    List<Change> inputs,
    Warnings warnings) {
  public SdkDiff {
    packages = requireNonNullElse(packages, new Packages(List.of(), List.of(), List.of()));
    warnings = requireNonNullElse(warnings, new Warnings(List.of(), List.of()));
  }

  /** A side is null where that SDK lacks the thing. */
  public record Change(
      String name, @KeepNull @Nullable String from, @KeepNull @Nullable String to) {}

  /** The packages that differ. */
  public record Packages(
      List<PackageChange> changed, List<SdkPackage> added, List<SdkPackage> removed) {}

  /** A package that has another version, or was rebuilt with the same one. */
  public record PackageChange(String name, String side, String from, String to, boolean rebuilt) {}

  /** The warnings that only one of the two has. */
  public record Warnings(List<String> added, List<String> removed) {}
}
