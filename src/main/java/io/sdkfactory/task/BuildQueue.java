package io.sdkfactory.task;

import static java.util.Objects.requireNonNull;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.core.Digest;
import io.sdkfactory.engine.BuildStopped;
import io.sdkfactory.engine.Progress;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.platform.settings.Settings;
import io.sdkfactory.platform.signing.Keys;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;

/** The workers' side of the queue. Nothing changes for a worker that no longer has the lease. */
@ApplicationScoped
@Transactional
@RequiredArgsConstructor
public class BuildQueue {
  private final RunRows runs;
  private final BuildRows builds;
  private final Catalogue catalogue;
  private final Keys keys;
  private final Forecasts forecasts;
  private final Settings settings;
  private final QuickTasks quickTasks;
  private final Settlement.Books books;
  private final Artifacts artifacts;
  private final Clock clock;

  /**
   * What a worker thread tells the queue when it asks for a run.
   *
   * @param lane the kinds of task that it takes
   * @param running the runs that its replica has already
   * @param hasWorkspace whether it can see a workspace
   * @param hasRoom whether it can start work anew
   */
  record Worker(
      Set<TaskKind> lane, Set<String> running, Predicate<String> hasWorkspace, boolean hasRoom) {}

  /** The queue's answer to a heartbeat. */
  enum Renewal {
    GO_ON,
    CANCELLED,
    LOST
  }

  /** Takes a run that has been abandoned, or else the next that waits. */
  Optional<Lease> claim(Worker worker) {
    if (!runs.anyClaimable(worker.lane())) {
      return Optional.empty();
    }
    runs.lockQueue();
    return runs.abandoned(worker.lane()).stream()
        .filter(run -> mayTakeOver(worker, run))
        .findFirst()
        .or(
            () ->
                worker.hasRoom()
                    ? runs.nextQueued(worker.lane(), worker.running())
                    : Optional.empty())
        .map(run -> lease(run, false));
  }

  /**
   * Takes a run only to resolve it. A run whose SDK exists, or whose spec is wrong, then need not
   * wait for a worker.
   */
  Optional<Lease> claimPreview(Set<String> running) {
    if (runs.nextToPreview(running).isEmpty()) {
      return Optional.empty();
    }
    runs.lockQueue();
    runs.getEntityManager().clear();
    return runs.nextToPreview(running).map(run -> lease(run, true));
  }

  private Lease lease(RunRow run, boolean isPreview) {
    if (run.state != BuildState.QUEUED && !run.released) {
      run.countFault();
    }
    run.released = false;
    run.turnAt = isPreview || run.kind.hasOwnLane() ? run.turnAt : clock.instant();
    run.attempt++;
    run.leaseExpiresAt = clock.instant().plus(settings.builds().lease());
    if (run.state == BuildState.QUEUED) {
      run.state = BuildState.RESOLVING;
      run.startedAt = clock.instant();
    }
    return run.toLease(isPreview);
  }

  /**
   * Records that the work starts anew, in the lease's own workspace. It may now resolve to other
   * inputs than those for which builds joined it, so they go back to their own runs.
   */
  void begin(Lease lease) {
    RunRow run = held(lease).orElseThrow(BuildStopped::new);
    if (!run.stopRequested && !run.kind.isQuick()) {
      for (BuildRow build : builds.waitingFor(run)) {
        if (!build.logId.equals(run.id)) {
          build.run = runs.findById(build.logId);
          build.run.revive();
        }
      }
      run.stopRequested = builds.waitingFor(run).isEmpty();
    }
    run.steps = "";
    run.progressJson = CanonicalJson.write(Progress.NONE);
    run.enter(BuildState.RESOLVING, clock.instant());
    run.inputDigest = null;
    run.startedAt = clock.instant();
    run.workspace = lease.newWorkspace();
  }

  /** Records how the work stands, if it has entered a step, and extends the lease. */
  Renewal renew(Lease lease, @Nullable BuildState state, Progress progress) {
    Forecast forecast = state == null ? null : forecasts.of(lease);
    Optional<RunRow> held = held(lease);
    held.ifPresent(
        run -> {
          run.leaseExpiresAt = clock.instant().plus(settings.builds().lease());
          if (state != null && forecast != null) {
            run.enter(state, clock.instant());
            Optional<Duration> left =
                forecast.timeLeft(state, run.timeInStep(clock.instant()), progress.sstate());
            run.record(progress.withSecondsLeft(left.map(Duration::toSeconds).orElse(null)));
          }
        });
    return held.map(run -> run.stopRequested ? Renewal.CANCELLED : Renewal.GO_ON)
        .orElse(Renewal.LOST);
  }

  /** Records what a run has resolved to, for a later attempt to carry on from. */
  public RunRow recordLock(Lease lease, Lock lock) {
    RunRow run = held(lease).filter(held -> !held.stopRequested).orElseThrow(BuildStopped::new);
    run.lockJson = CanonicalJson.write(lock);
    run.caches = lease.caches().tier();
    return run;
  }

  /** Records what a build has resolved to, and gives its ending if it has nothing to build. */
  public Optional<Ending> resolved(Lease lease, Lock lock) {
    Digest inputDigest = lease.spec().inputDigest(lock);
    RunRow run = recordLock(lease, lock);
    builds.waitingFor(run).forEach(build -> build.resolvedAsOf = run.startedAt);
    if (!run.forced) {
      Optional<String> published = catalogue.builtFrom(inputDigest, lease.caches());
      if (published.isPresent()) {
        return Optional.of(new Ending.Reused(published.get()));
      }
      Optional<RunRow> twin = runs.underWayFor(inputDigest, lease.caches());
      if (twin.isPresent()) {
        builds.waitingFor(run).forEach(build -> build.run = twin.get());
        run.stopRequested = true;
        return Optional.of(new Ending.Joined(twin.get().id));
      }
    }
    if (lease.isPreview()) {
      return Optional.of(new Ending.NeedsWorker());
    }
    run.inputDigest = inputDigest.hex();
    return Optional.empty();
  }

  /**
   * Ends the attempt, and publishes in the same transaction. An accepted cancel always wins. False
   * if the lease has passed to another.
   */
  @Transactional(Transactional.TxType.NOT_SUPPORTED)
  boolean finish(Lease lease, Ending ending) {
    return (ending instanceof Ending.Built built && isHeld(lease) && publish(lease, built))
        || end(lease, ending);
  }

  /**
   * Checks the lease before publishing: a later attempt may have published the run's one SDK
   * already.
   */
  boolean isHeld(Lease lease) {
    return held(lease).isPresent();
  }

  /**
   * Publishes the SDK, or rolls back and returns false if it is no longer wanted. The SDK's many
   * rows are written before the queue's lock is taken, so that nobody waits for them.
   */
  boolean publish(Lease lease, Ending.Built built) {
    catalogue.publish(built.sdk(), built.packages());
    built.artifacts().forEach((kind, files) -> artifacts.add(kind, built.sdk().id(), files));
    runs.flush();
    runs.getEntityManager().clear();
    Optional<RunRow> wanted =
        held(lease)
            .filter(run -> !run.stopRequested && !keys.isRevoked(built.sdk().keyFingerprint()));
    if (wanted.isEmpty()) {
      QuarkusTransaction.setRollbackOnly();
      return false;
    }
    new Settlement(books, wanted.get()).published(built.sdk());
    if (!built.artifacts().containsKey(ArtifactKind.CHUNKS)) {
      quickTasks.ask(TaskKind.CUT_CHUNKS, built.sdk().id(), built.sdk().spec());
    }
    if (built.artifacts().containsKey(ArtifactKind.DEBUG)) {
      quickTasks.ask(TaskKind.KEEP_DEBUG_FILES, built.sdk().id(), built.sdk().spec());
    }
    return true;
  }

  boolean end(Lease lease, Ending ending) {
    Optional<RunRow> held = held(lease);
    held.ifPresent(run -> new Settlement(books, run).apply(ending));
    return held.isPresent();
  }

  boolean isWorkingIn(String workspace) {
    return runs.count("leaseExpiresAt is not null and workspace = ?1", workspace) > 0;
  }

  /**
   * Whether a worker may take an abandoned run. A worker that would have to start it again waits a
   * while, in case another can attach to its job.
   */
  private boolean mayTakeOver(Worker worker, RunRow run) {
    if (worker.running().contains(run.id)) {
      return false;
    }
    if (run.workspace != null && worker.hasWorkspace().test(run.workspace)) {
      return true;
    }
    return worker.hasRoom()
        && (!run.isUnderWay()
            || run.stopRequested
            || requireNonNull(run.leaseExpiresAt)
                .plus(settings.builds().reattachWait())
                .isBefore(clock.instant()));
  }

  private Optional<RunRow> held(Lease lease) {
    runs.lockQueue();
    return runs.findByIdOptional(lease.runId())
        .filter(
            run -> run.attempt == lease.attempt() && run.leaseExpiresAt != null && !run.released);
  }
}
