package io.sdkfactory.sandbox;

/** The sandbox itself does not work: the operator's to mend, not the requester's. */
public final class SandboxFault extends RuntimeException {
  private final String remedy;

  public SandboxFault(String reason, String remedy) {
    super(reason);
    this.remedy = remedy;
  }

  public String remedy() {
    return remedy;
  }
}
