package io.sdkfactory.engine.sandbox;

/** The sandbox itself does not work: the operator's to mend, not the requester's. */
public final class SandboxFault extends RuntimeException {
  /** The faults that have a diagnosis of their own. */
  public enum Kind {
    EVICTED,
    IMAGE_UNAVAILABLE,
    UNSCHEDULABLE,
    OTHER
  }

  private final Kind kind;
  private final String remedy;

  public SandboxFault(String reason, String remedy) {
    this(Kind.OTHER, reason, remedy);
  }

  public SandboxFault(Kind kind, String reason, String remedy) {
    super(reason);
    this.kind = kind;
    this.remedy = remedy;
  }

  public Kind kind() {
    return kind;
  }

  public String remedy() {
    return remedy;
  }
}
