package io.sdkfactory.engine;

import io.sdkfactory.sandbox.Job;
import io.sdkfactory.sandbox.Limits;
import io.sdkfactory.sandbox.Mount;
import io.sdkfactory.sandbox.Outcome;
import io.sdkfactory.sandbox.Sandbox;
import io.sdkfactory.sandbox.SandboxFault;
import io.sdkfactory.settings.Settings;
import io.sdkfactory.store.Digest;
import io.sdkfactory.store.Trees;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Runs an engine's scripts in the sandbox, one job a step. */
@Singleton
public final class Steps {
  private final Sandbox sandbox;
  private final Path containers;

  public Steps(Sandbox sandbox, Settings settings) {
    this.sandbox = sandbox;
    this.containers = settings.home().resolve("containers");
  }

  /** Whether a step has a network. */
  public enum Network {
    OWN,
    NONE
  }

  /** Copies {@code containers/FOLDER} to {@code /job/scripts}, and digests what will run. */
  public Digest installScripts(Assignment work, String folder) throws IOException {
    return Trees.digest(work.workspace().installInput(containers.resolve(folder), "scripts"));
  }

  /** Runs a script in the builder image, and throws the reader's diagnosis if it fails. */
  public void run(
      Assignment work,
      Network network,
      List<String> script,
      List<Mount> extraMounts,
      ConsoleReader reader) {
    List<Mount> mounts = new ArrayList<>(extraMounts);
    mounts.addAll(work.workspace().mounts());
    List<String> command = new ArrayList<>(script);
    command.set(0, "/job/scripts/" + script.get(0));

    Job job =
        new Job(
            work.buildId(), work.builderImage(), command, Map.of(), mounts, network == Network.OWN);
    if (run(work, job, reader) != 0) {
      throw reader.diagnose();
    }
  }

  /** Runs any job for a build and gives its exit status. Every other ending is thrown. */
  public int run(Assignment work, Job job, Consumer<String> console) {
    Outcome outcome = sandbox.run(job, work.log().andThen(console), work.stop());
    if (outcome instanceof Outcome.Exited exited) {
      return exited.status();
    }
    if (outcome instanceof Outcome.OutOfMemory) {
      throw new BuildFailure(
          FailureCode.OUT_OF_MEMORY,
          "A process was killed at the sandbox's memory limit of "
              + limits().memoryMebibytes()
              + " MiB",
          "Raise SDK_FACTORY_SANDBOX_MEMORY or lower SDK_FACTORY_SANDBOX_CPUS, then retry.");
    }
    if (outcome instanceof Outcome.TimedOut) {
      throw new BuildFailure(
          FailureCode.TIMEOUT,
          "The step was stopped at its time limit of " + limits().time().toSeconds() + " s",
          "Retry: finished work is cached. Or raise SDK_FACTORY_SANDBOX_STEP_TIMEOUT.");
    }
    if (outcome instanceof Outcome.Killed) {
      throw new SandboxFault(
          "The step's container was killed from outside",
          "Look for a container clean-up job or the kernel's OOM killer on the host, then retry.");
    }
    throw new BuildStopped();
  }

  public Limits limits() {
    return sandbox.limits();
  }
}
