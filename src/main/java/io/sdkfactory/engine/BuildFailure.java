package io.sdkfactory.engine;

/** Ends a build with a reason and a remedy that its requester will read. */
public final class BuildFailure extends RuntimeException {
  private final FailureCode code;
  private final String hint;

  public BuildFailure(FailureCode code, String message, String hint) {
    super(message);
    this.code = code;
    this.hint = hint;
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
        "Leave that entry out of the lock to take what is there now.");
  }

  public FailureCode code() {
    return code;
  }

  public String hint() {
    return hint;
  }
}
