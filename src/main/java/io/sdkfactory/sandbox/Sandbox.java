package io.sdkfactory.sandbox;

import io.sdkfactory.store.Digest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Runs untrusted code as a plain user, within limits, seeing nothing but its mounts. */
public interface Sandbox {

  /** The image that a name means at this moment. Jobs run by this digest, so it cannot move. */
  Digest resolveImage(String name);

  /**
   * Runs the job to its end and hands over its console, a line at a time. When this returns,
   * nothing of the job is running.
   *
   * @throws SandboxFault if the job could not be run
   */
  Outcome run(Job job, Consumer<String> console, StopSignal stop);

  /** Removes whatever is left of an owner's jobs after their process died. */
  void removeJobs(String owner);

  Limits limits();

  /** Makes a folder of the service's writable for jobs. */
  void grant(Path folder) throws IOException;
}
