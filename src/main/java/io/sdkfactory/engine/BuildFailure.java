package io.sdkfactory.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Ends a build with a reason and a remedy that its requester will read. */
public final class BuildFailure extends RuntimeException {
  private final FailureCode code;
  private final String hint;
  private final Evidence evidence;

  /**
   * Where it went wrong, as far as that is known.
   *
   * @param lines the last lines that bear on it
   * @param taskLog the failed task's whole log, below the job's work folder
   */
  public record Evidence(
      @Nullable String recipe,
      @Nullable String task,
      List<String> lines,
      @Nullable String taskLog) {
    public static Evidence of(List<String> lines) {
      return new Evidence(null, null, lines, null);
    }
  }

  public BuildFailure(FailureCode code, String message, String hint) {
    this(code, message, hint, Evidence.of(List.of()));
  }

  private BuildFailure(FailureCode code, String message, String hint, Evidence evidence) {
    super(message);
    this.code = code;
    this.hint = hint;
    this.evidence = evidence;
  }

  public static BuildFailure badOutput(String reason) {
    return new BuildFailure(
        FailureCode.BAD_OUTPUT,
        "The build's output cannot be published: " + reason,
        "A layer has probably changed how the SDK is packaged.");
  }

  public static BuildFailure lockUnsatisfiable(String reason) {
    return new BuildFailure(
        FailureCode.LOCK_UNSATISFIABLE,
        "The lock cannot be met: " + reason,
        "Restore what was pinned, or drop that pin to take what is there now.");
  }

  public static BuildFailure diskFull(String reason) {
    return new BuildFailure(
        FailureCode.DISK_FULL,
        "The disk is full: " + reason,
        "Make room on the data folder's disk, then retry: finished work is cached.");
  }

  public static BuildFailure logTooLarge(long limit) {
    return new BuildFailure(
        FailureCode.LOG_TOO_LARGE,
        "The build's log passed its limit of " + limit + " bytes",
        "Look for a task that prints without end, or raise SDK_FACTORY_BUILDS_MAX_LOG_SIZE.");
  }

  public BuildFailure with(Evidence found) {
    return new BuildFailure(code, String.valueOf(getMessage()), hint, found);
  }

  public FailureCode code() {
    return code;
  }

  public String hint() {
    return hint;
  }

  public Evidence evidence() {
    return evidence;
  }
}
