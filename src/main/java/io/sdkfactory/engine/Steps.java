package io.sdkfactory.engine;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.Trees;
import io.sdkfactory.engine.sandbox.Job;
import io.sdkfactory.engine.sandbox.JobFolder;
import io.sdkfactory.engine.sandbox.Limits;
import io.sdkfactory.engine.sandbox.Mount;
import io.sdkfactory.engine.sandbox.Outcome;
import io.sdkfactory.engine.sandbox.Sandbox;
import io.sdkfactory.engine.sandbox.SandboxFault;
import io.sdkfactory.platform.settings.Settings;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Runs an engine's scripts in the sandbox, one job a step. */
@Singleton
public record Steps(Sandbox sandbox, NetworkAccess access, Settings settings) {
  /** Every engine's name for the script of its long step. */
  public static final String BUILD_SCRIPT = "build";

  /** Whether a step has a network. */
  public enum Network {
    OWN,
    NONE
  }

  /** Copies {@code containers/FOLDER} to {@code /job/scripts}, and digests what will run. */
  public Digest installScripts(Workspace workspace, String folder) throws IOException {
    Path scripts = settings.home().resolve("containers").resolve(folder);
    return Trees.digest(workspace.installInput(scripts, "scripts"));
  }

  /** Runs a script in the builder image, and throws the reader's diagnosis if it fails. */
  public void run(
      Assignment work,
      Network network,
      List<String> script,
      List<Mount> caches,
      ConsoleReader reader)
      throws IOException {
    NetworkAccess.Provision provision =
        network == Network.OWN ? access.provide(work) : NetworkAccess.Provision.NONE;
    List<Mount> mounts =
        Stream.of(work.workspace().mounts(), caches, provision.mounts())
            .flatMap(List::stream)
            .toList();
    List<String> command = new ArrayList<>(script);
    command.set(0, "/job/scripts/" + script.get(0));
    boolean isBuild = script.get(0).equals(BUILD_SCRIPT);
    // A job with a network is never attached to, so its folder need not be found again.
    JobFolder folder =
        isBuild && network == Network.NONE
            ? work.workspace().buildJob()
            : work.workspace().newJobFolder();
    Job job =
        new Job(
            work.id(),
            folder,
            work.builderImage(),
            work.architecture(),
            isBuild ? Job.Size.LARGE : Job.Size.SMALL,
            command,
            Map.of(),
            mounts,
            network == Network.OWN);
    Outcome outcome;
    try (ResumableJobLog log = new ResumableJobLog(folder, work.log())) {
      Consumer<String> console = log.andThen(reader);
      outcome = sandbox.run(job, line -> console.accept(provision.redact(line)), work.stop());
    } finally {
      work.workspace().deleteSecrets();
      if (network == Network.OWN) {
        Files.deleteIfExists(folder.console()); // It has not been redacted.
      }
    }
    if (outcome instanceof Outcome.Stopped) {
      throw new BuildStopped();
    }
    if (!outcome.equals(new Outcome.Exited(0))) {
      BuildFailure diagnosis = reader.diagnose();
      work.workspace().keepTaskLog(diagnosis.evidence().taskLog(), provision::redact);
      throw outcome instanceof Outcome.Exited ? diagnosis : explain(outcome, diagnosis.evidence());
    }
  }

  /**
   * Runs a job on a bench, with the product at {@code /sdk} and no network, and gives its exit
   * status. Every other ending is thrown.
   */
  public int runOnProduct(
      Assignment work,
      Workspace bench,
      Digest image,
      List<String> command,
      List<Mount> further,
      ErrorExcerpt console) {
    List<Mount> mounts = new ArrayList<>(bench.mounts());
    mounts.add(Mount.readOnly(work.workspace().product(), "/sdk"));
    mounts.addAll(further);
    Job job =
        new Job(
            work.id(),
            bench.newJobFolder(),
            image,
            work.architecture(),
            Job.Size.SMALL,
            command,
            Map.of(),
            mounts,
            false);
    Outcome outcome = sandbox.run(job, work.log().andThen(console), work.stop());
    if (outcome instanceof Outcome.Exited exited) {
      return exited.status();
    }
    throw explain(outcome, BuildFailure.Evidence.of(console.relevantLines()));
  }

  private RuntimeException explain(Outcome outcome, BuildFailure.Evidence evidence) {
    Limits limits = sandbox.limits();
    if (outcome instanceof Outcome.OutOfMemory) {
      return new BuildFailure(
              FailureCode.OUT_OF_MEMORY,
              "A process was killed at the sandbox's memory limit of "
                  + limits.memoryMebibytes()
                  + " MiB",
              "Raise SDK_FACTORY_SANDBOX_MEMORY or lower SDK_FACTORY_SANDBOX_CPUS, then retry.")
          .with(evidence);
    }
    if (outcome instanceof Outcome.OutOfProcesses) {
      return new BuildFailure(
              FailureCode.OUT_OF_PROCESSES,
              "The step reached the sandbox's limit of " + limits.processes() + " processes",
              "Raise SDK_FACTORY_SANDBOX_PROCESSES or lower SDK_FACTORY_SANDBOX_CPUS, then retry.")
          .with(evidence);
    }
    if (outcome instanceof Outcome.TimedOut) {
      return new BuildFailure(
              FailureCode.TIMEOUT,
              "The step was stopped at its time limit of " + limits.time().toSeconds() + " s",
              "Retry: finished work is cached. Or raise SDK_FACTORY_SANDBOX_STEP_TIMEOUT.")
          .with(evidence);
    }
    if (outcome instanceof Outcome.TooMuchOutput) {
      return BuildFailure.logTooLarge(limits.consoleBytes());
    }
    if (outcome instanceof Outcome.Killed) {
      return new SandboxFault(
          "The step's container was killed from outside",
          "Look for a container clean-up job or the kernel's OOM killer on the host, then retry.");
    }
    return new BuildStopped();
  }
}
