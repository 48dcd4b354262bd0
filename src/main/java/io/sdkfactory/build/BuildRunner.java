package io.sdkfactory.build;

import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.BuildStopped;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.engine.Workspaces;
import io.sdkfactory.sandbox.Sandbox;
import io.sdkfactory.sandbox.SandboxFault;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jboss.logging.Logger;

/** Takes one attempt from its lease to its ending, and leaves nothing of it behind. */
@Singleton
final class BuildRunner {
  private static final Logger LOG = Logger.getLogger(BuildRunner.class);

  private final Pipeline pipeline;
  private final BuildQueue queue;
  private final Sandbox sandbox;
  private final Workspaces workspaces;
  private final BuildLogs logs;
  private final DiskSpace disk;

  BuildRunner(
      Pipeline pipeline,
      BuildQueue queue,
      Sandbox sandbox,
      Workspaces workspaces,
      BuildLogs logs,
      DiskSpace disk) {
    this.disk = disk;
    this.pipeline = pipeline;
    this.queue = queue;
    this.sandbox = sandbox;
    this.workspaces = workspaces;
    this.logs = logs;
  }

  void run(Attempt attempt) {
    String id = attempt.lease().runId();
    Ending ending = work(attempt);
    try {
      if (ending instanceof Ending.Failed failed) {
        workspaces.moveTaskLog(id, logs.taskLog(id));
        if (failed.error().code().equals(FailureCode.DISK_FULL.toString())) {
          makeRoom(attempt);
        }
      }
      attempt.heartbeat();
      attempt.note(ending.describe());
    } catch (IOException | UncheckedIOException e) {
      LOG.warnf("Cannot finish the logs of build %s: %s", id, e);
    }
    queue.finish(attempt.lease(), ending);
    LOG.infof("Build %s: %s", id, ending.describe());
    // After the ending, as a Yocto work folder takes minutes to delete.
    workspaces.discard(id);
  }

  /** For the database to record the failure, and so that one project's build stalls no other's. */
  private void makeRoom(Attempt attempt) throws IOException {
    workspaces.discard(attempt.lease().runId());
    if (!disk.allowsNewBuilds()) {
      workspaces.dropCached(attempt.lease().caches(), attempt.startedAt());
    }
  }

  private Ending work(Attempt attempt) {
    Lease lease = attempt.lease();
    try {
      if (lease.attempt() > 1) {
        attempt.note("starting attempt " + lease.attempt());
        sandbox.removeJobs(lease.runId());
      }
      if (lease.faults() >= Lease.MAX_FAULTS) {
        throw new BuildFailure(
            FailureCode.WORKER_LOST,
            "The service kept dying while it ran this build",
            "See why in the service's log, then retry.");
      }
      return pipeline.run(attempt);
    } catch (IOException | RuntimeException e) {
      // What fails while it is being stopped says nothing about the build.
      if (attempt.stop().isRaised() || e instanceof BuildStopped) {
        return attempt
            .abortedBy()
            .<Ending>map(reason -> new Ending.Failed(BuildError.of(reason)))
            .orElseGet(Ending.Stopped::new);
      }
      BuildError error = BuildError.of(Failures.explain(lease.runId(), e));
      return e instanceof SandboxFault && lease.faults() + 1 < Lease.MAX_FAULTS
          ? new Ending.Faulted(error.message())
          : new Ending.Failed(error);
    }
  }
}
