package io.sdkfactory.engine.sandbox;

/**
 * Asks running work to end. It stands in for an interrupt, which would close the database's file.
 */
public final class StopSignal {
  private volatile boolean raised;
  private volatile boolean handingOver;

  public void raise() {
    raised = true;
  }

  /** Ends the watching, but leaves a resumable job running for another worker to attach to. */
  public void handOver() {
    handingOver = true;
  }

  public boolean isRaised() {
    return raised || handingOver;
  }

  public boolean isHandingOver() {
    return handingOver;
  }
}
