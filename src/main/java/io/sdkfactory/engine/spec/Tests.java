package io.sdkfactory.engine.spec;

import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What a request says of the test step.
 *
 * @param waive the checks whose failure is recorded, and does not stop the SDK
 */
public record Tests(List<String> waive) {
  /** Every check in {@code containers/test/checks}. */
  public static final List<String> CHECKS =
      List.of(
          "install",
          "packages",
          "environment",
          "devtool",
          "c",
          "c++",
          "architecture",
          "run",
          "pkg-config",
          "cmake",
          "meson",
          "host-tools");

  public Tests {
    waive = List.copyOf(new TreeSet<>(waive));
  }

  public static boolean isWaivable(String check) {
    return CHECKS.contains(check) && !check.equals("install");
  }

  /**
   * Reads the fields. It returns null if they say nothing, so that such a spec keeps its digests.
   */
  static @Nullable Tests read(Fields fields) {
    List<String> waive = fields.choices("waive", CHECKS);
    if (!waive.stream().allMatch(Tests::isWaivable)) {
      fields.reject("waive", "'install' cannot be waived, as nobody could use such an SDK");
    }
    fields.rejectUnknown();
    return waive.isEmpty() ? null : new Tests(waive);
  }
}
