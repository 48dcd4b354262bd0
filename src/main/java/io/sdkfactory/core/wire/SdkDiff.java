package io.sdkfactory.core.wire;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What changed from one SDK to another.
 *
 * @param toolchain the compiler and the C library, which decide whether a binary runs on a device
 * @param inputs the spec's fields, and the rest of the lock
 * @param symbols null if they were not compared
 */
public record SdkDiff(
    String from,
    String to,
    List<Change> toolchain,
    PackageChanges packages,
    List<Change> commits,
    List<Change> inputs,
    WarningChanges warnings,
    @Nullable CveChanges cves,
    @Nullable SymbolChanges symbols) {

  public SdkDiff withSymbols(@Nullable SymbolChanges found) {
    return new SdkDiff(from, to, toolchain, packages, commits, inputs, warnings, cves, found);
  }

  /**
   * What changed in the target's shared libraries.
   *
   * @param highest the highest GLIBC_ and GLIBCXX_ versions, changed or not
   */
  public record SymbolChanges(
      List<Change> highest,
      List<LibraryChange> changed,
      List<String> librariesAdded,
      List<String> librariesRemoved) {}

  /** The symbols that a library has gained and lost. */
  public record LibraryChange(String library, List<String> added, List<String> removed) {}

  /** The test step's warnings that only one of the two SDKs has. */
  public record WarningChanges(List<String> added, List<String> removed) {}

  /** The value of one thing in each of the two SDKs, or null where an SDK lacks it. */
  public record Change(String name, @Nullable String from, @Nullable String to) {}

  /** A package that both SDKs have. Equal versions mean that it was rebuilt from other inputs. */
  public record PackageChange(Side side, String name, String from, String to, boolean rebuilt) {}

  /** The packages that differ between the two SDKs, each list sorted by name. */
  public record PackageChanges(
      List<PackageChange> changed, List<SdkPackage> added, List<SdkPackage> removed) {}
}
