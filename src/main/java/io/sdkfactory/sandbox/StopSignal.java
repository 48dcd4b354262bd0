package io.sdkfactory.sandbox;

/** Asks running work to end. Not an interrupt, which would close the database's file channel. */
public final class StopSignal {
  private volatile boolean raised;

  public void raise() {
    raised = true;
  }

  public boolean isRaised() {
    return raised;
  }
}
