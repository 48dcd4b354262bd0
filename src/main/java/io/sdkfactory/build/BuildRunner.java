package io.sdkfactory.build;

import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.engine.Workspaces;
import io.sdkfactory.sandbox.Sandbox;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jboss.logging.Logger;

/** Takes one attempt from its lease to its ending, and leaves nothing of it behind. */
@Singleton
final class BuildRunner {
  private static final Logger LOG = Logger.getLogger(BuildRunner.class);
  private static final int MAX_LOST_ATTEMPTS = 3;

  private final Pipeline pipeline;
  private final BuildQueue queue;
  private final Sandbox sandbox;
  private final Workspaces workspaces;

  BuildRunner(Pipeline pipeline, BuildQueue queue, Sandbox sandbox, Workspaces workspaces) {
    this.pipeline = pipeline;
    this.queue = queue;
    this.sandbox = sandbox;
    this.workspaces = workspaces;
  }

  void run(Attempt attempt) {
    Lease lease = attempt.lease();
    Ending ending = work(attempt);
    try {
      attempt.heartbeat();
      attempt.note(describe(ending));
    } catch (UncheckedIOException e) {
      LOG.warnf("Cannot write the last line of build %s's log: %s", lease.buildId(), e);
    }
    queue.finish(lease, ending);
    LOG.infof("Build %s: %s", lease.buildId(), describe(ending));
    // After the ending, as a Yocto work folder takes minutes to delete.
    discardWorkspace(lease.buildId());
  }

  void discardWorkspace(String buildId) {
    try {
      workspaces.delete(buildId);
    } catch (IOException e) {
      LOG.warnf(
          "Cannot delete the workspace of build %s; the next start tries again: %s", buildId, e);
    }
  }

  private Ending work(Attempt attempt) {
    Lease lease = attempt.lease();
    try {
      if (lease.attempt() > 1) {
        attempt.note("starting again: the service stopped during the last attempt");
        sandbox.removeJobs(lease.buildId());
        workspaces.delete(lease.buildId());
      }
      if (lease.lostAttempts() >= MAX_LOST_ATTEMPTS) {
        throw new BuildFailure(
            FailureCode.WORKER_LOST,
            "The service died " + lease.lostAttempts() + " times while running this build",
            "See why in the service's log, then retry.");
      }
      return pipeline.run(attempt);
    } catch (IOException | RuntimeException e) {
      // What fails while it is being stopped says nothing about the build.
      return attempt.stop().isRaised()
          ? new Ending.Stopped()
          : new Ending.Failed(BuildError.of(Failures.explain(lease.buildId(), e)));
    }
  }

  private static String describe(Ending ending) {
    if (ending instanceof Ending.Built built) {
      return "signed SDK " + built.sdk().id();
    }
    if (ending instanceof Ending.Reused reused) {
      return "nothing has changed since SDK " + reused.sdkId();
    }
    if (ending instanceof Ending.Failed failed) {
      return "failed (" + failed.error().code() + "): " + failed.error().message();
    }
    return "stopped";
  }
}
