package io.sdkfactory.engine.check;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * What trying an SDK out showed. An SDK that failed a check is published only if its spec waives
 * that.
 *
 * @param reason why the SDK could not be tried
 * @param compiler the compiler's name and version, if the SDK has one
 * @param libc the target C library's name and version
 * @param advisories further checks, whose findings are warnings
 */
public record TestReport(
    Status status,
    @Nullable String reason,
    @Nullable String compiler,
    @Nullable String libc,
    List<Check> checks,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Advisory> advisories) {

  public static TestReport untested(String reason) {
    return new TestReport(Status.UNTESTED, reason, null, null, List.of(), List.of());
  }

  /** Adds what was found about a base's libraries, which are not tried again. */
  public TestReport withLibrariesOf(TestReport base) {
    Stream<Advisory> earlier =
        base.advisories.stream()
            .filter(one -> one.name().equals("libraries") && !one.warnings().isEmpty());
    return new TestReport(
        status,
        reason,
        compiler,
        libc,
        checks,
        Stream.concat(earlier, advisories.stream()).toList());
  }

  /** Returns the checks that failed, all of which were waived. */
  @JsonProperty(value = "waived", access = JsonProperty.Access.READ_ONLY)
  @JsonInclude(JsonInclude.Include.NON_EMPTY)
  public List<String> waived() {
    return checks.stream()
        .filter(check -> check.result() == Result.FAILED)
        .map(Check::name)
        .distinct()
        .toList();
  }

  /** Returns what the advisories found, each after its advisory's name. */
  @JsonProperty(value = "warnings", access = JsonProperty.Access.READ_ONLY)
  @JsonInclude(JsonInclude.Include.NON_EMPTY)
  public List<String> warnings() {
    return advisories.stream()
        .flatMap(one -> one.warnings().stream().map(warning -> one.name() + ": " + warning))
        .distinct()
        .toList();
  }

  /**
   * A check that cannot fail. They are listed apart, as readers of {@code checks} count on its
   * three results.
   *
   * @param result passed, skipped or warned
   * @param detail why it was skipped, or did not finish
   */
  @JsonInclude(JsonInclude.Include.NON_EMPTY)
  public record Advisory(
      String name, String script, String result, @Nullable String detail, List<String> warnings) {}

  /** Whether the SDK was tried. */
  @Schema(name = "TestStatus")
  public enum Status {
    PASSED,
    UNTESTED;

    @JsonValue
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * One check.
   *
   * @param script the environment script that it ran under, if any
   * @param detail why it was skipped, or what it printed when it failed
   */
  @JsonInclude(JsonInclude.Include.NON_EMPTY)
  public record Check(
      String name, @Nullable String script, Result result, @Nullable String detail) {}

  /** How a check ended. */
  @Schema(name = "CheckResult")
  public enum Result {
    PASSED,
    SKIPPED,
    FAILED;

    @JsonValue
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
