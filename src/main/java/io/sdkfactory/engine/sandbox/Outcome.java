package io.sdkfactory.engine.sandbox;

/** How a job ended. */
public sealed interface Outcome {

  /** The command ended by itself. */
  record Exited(int status) implements Outcome {}

  /** The command failed after the kernel killed one of its processes for memory. */
  record OutOfMemory() implements Outcome {}

  /** The command failed after it had been refused a process or a thread. */
  record OutOfProcesses() implements Outcome {}

  /** Something other than the service killed the job. */
  record Killed() implements Outcome {}

  /** The job reached its time limit. */
  record TimedOut() implements Outcome {}

  /** The job printed more than a log may hold. */
  record TooMuchOutput() implements Outcome {}

  /** The stop signal was raised. */
  record Stopped() implements Outcome {}
}
