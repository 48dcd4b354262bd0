package io.sdkfactory.task;

import io.quarkus.arc.All;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.BuildStopped;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.engine.Workspaces;
import io.sdkfactory.engine.sandbox.SandboxFault;
import io.sdkfactory.task.log.BuildLogs;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.ObjectUtils;
import org.jboss.logging.Logger;

/** Takes one attempt from its lease to its ending, and leaves only what a later one can use. */
@Singleton
record BuildRunner(
    @All List<Task> tasks,
    BuildQueue queue,
    WorkspaceCleaner cleaner,
    Workspaces workspaces,
    BuildLogs logs,
    DiskSpace disk,
    BuildReports reports) {
  private static final Logger LOG = Logger.getLogger(BuildRunner.class);
  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(5);

  void run(Attempt attempt) {
    Ending ending = work(attempt);
    try {
      if (!attempt.lease().kind().isQuick()) {
        wrapUp(attempt, ending);
      }
    } catch (IOException | RuntimeException e) {
      LOG.warnf("Cannot finish the logs of build %s: %s", attempt.lease().runId(), e);
    }
    boolean held = queue.finish(attempt.lease(), ending);
    if (held && !attempt.lease().kind().isQuick()) {
      attempt.count(ending);
    }
    LOG.infof(
        "%s: %s",
        attempt.lease().title(),
        held ? ending.describe() : "left to the worker that has taken it over");
  }

  Task taskOf(TaskKind kind) {
    return tasks.stream().filter(task -> task.kind() == kind).findFirst().orElseThrow();
  }

  private Ending work(Attempt attempt) {
    Lease lease = attempt.lease();
    try {
      if (lease.tries() > 1) {
        attempt.note("starting attempt " + lease.tries());
      }
      if (lease.faults() >= Lease.MAX_FAULTS) {
        throw new BuildFailure(
            FailureCode.WORKER_LOST,
            "The service kept dying while it ran this build",
            "See why in the service's log, then retry.");
      }
      return taskOf(lease.kind()).run(attempt);
    } catch (IOException | RuntimeException e) {
      // What fails while it is being stopped says nothing about the build.
      if (attempt.stop().isRaised() || e instanceof BuildStopped) {
        return attempt
            .abortedBy()
            .<Ending>map(reason -> new Ending.Failed(BuildError.of(reason)))
            .orElseGet(Ending.Stopped::new);
      }
      BuildError error = BuildError.of(Failures.explain(lease.runId(), e));
      if (Failures.isOutage(e) && lease.tries() < Lease.MAX_ATTEMPTS) {
        Duration pause = Duration.ofSeconds(2L << lease.tries());
        return new Ending.Postponed(error.message(), ObjectUtils.min(pause, LONGEST_PAUSE));
      }
      return e instanceof SandboxFault && lease.faults() + 1 < Lease.MAX_FAULTS
          ? new Ending.Faulted(error.message())
          : new Ending.Failed(error);
    }
  }

  /**
   * Completes the logs and removes stopped jobs. This comes before the build's state becomes final.
   */
  private void wrapUp(Attempt attempt, Ending ending) throws IOException {
    Optional<String> workspace = attempt.workspace();
    if (workspace.isPresent() && ending instanceof Ending.Failed failed) {
      Optional<Path> taskLog = workspaces.taskLog(workspace.get());
      if (taskLog.isPresent()) {
        logs.adopt(BuildLogs.ofFailedTask(attempt.lease().runId()), taskLog.get());
      }
      if (failed.error().code().equals(FailureCode.DISK_FULL.toString())) {
        makeRoom(attempt, workspace.get());
      }
    }
    attempt.heartbeat();
    if (attempt.hasLostItsLease()) {
      // The log and the report are the new holder's to write.
      return;
    }
    if (workspace.isPresent()
        && (ending instanceof Ending.Built
            || ending instanceof Ending.Done
            || ending instanceof Ending.Failed)) {
      reports.gather(attempt, workspace.get());
    }
    if (attempt.lease().earlier() != null
        && attempt.stop().isRaised()
        && !attempt.stop().isHandingOver()) {
      workspace.ifPresent(cleaner::removeJobs);
    }
    attempt.note(ending.describe());
    attempt.shipLog();
  }

  /** Frees disk space, so that the database can record the failure and other projects can build. */
  private void makeRoom(Attempt attempt, String workspace) throws IOException {
    workspaces.discard(workspace);
    if (!disk.allowsNewBuilds()) {
      workspaces.dropCached(attempt.lease().caches(), attempt.startedAt());
    }
  }
}
