package io.sdkfactory.build;

import io.sdkfactory.access.Audit;
import io.sdkfactory.catalogue.Availability;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.SstateObjects;
import io.sdkfactory.engine.BuildStopped;
import io.sdkfactory.engine.Progress;
import io.sdkfactory.settings.Settings;
import io.sdkfactory.signing.Keys;
import io.sdkfactory.spec.CanonicalJson;
import io.sdkfactory.spec.Lock;
import io.sdkfactory.store.Digest;
import io.sdkfactory.store.Timestamps;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The workers' side of the queue. Nothing changes for a worker that no longer has the lease. */
@ApplicationScoped
@Transactional
class BuildQueue {
  private final RunRows runs;
  private final BuildRows builds;
  private final Catalogue catalogue;
  private final Keys keys;
  private final Audit audit;
  private final Duration leaseTime;
  private final Availability availability;
  private final SstateObjects sstate;
  private final Event<BuildEnded> endings;

  BuildQueue(
      RunRows runs,
      BuildRows builds,
      Catalogue catalogue,
      Keys keys,
      Audit audit,
      Settings settings,
      Availability availability,
      SstateObjects sstate,
      Event<BuildEnded> endings) {
    this.endings = endings;
    this.sstate = sstate;
    this.availability = availability;
    this.keys = keys;
    this.audit = audit;
    this.runs = runs;
    this.builds = builds;
    this.catalogue = catalogue;
    this.leaseTime = settings.builds().lease();
  }

  /** Takes the oldest run that waits or has been abandoned, except those named. */
  Optional<Lease> claim(Set<String> runningHere) {
    if (!runs.anyClaimable()) {
      return Optional.empty();
    }
    runs.lockQueue();
    return runs.firstClaimable(runningHere)
        .map(
            run -> {
              run.faults += run.state == BuildState.QUEUED ? 0 : 1;
              run.attempt++;
              run.state = BuildState.RESOLVING;
              run.inputDigest = null;
              run.startedAt = Timestamps.now();
              run.leaseExpiresAt = run.startedAt.plus(leaseTime);
              return run.toLease();
            });
  }

  /** Records how the work stands and extends the lease. False if the work has to stop. */
  boolean renew(Lease lease, BuildState state, Progress progress) {
    Optional<RunRow> held = held(lease);
    held.ifPresent(
        run -> {
          run.state = state;
          run.progressJson = CanonicalJson.write(progress);
          run.leaseExpiresAt = Timestamps.now().plus(leaseTime);
        });
    return held.isPresent() && !held.get().stopRequested;
  }

  /** Records what a run has resolved to, and gives its ending if it has nothing to build. */
  Optional<Ending> resolved(Lease lease, Lock lock) {
    Digest inputDigest = lease.spec().inputDigest(lock);
    RunRow run = held(lease).filter(held -> !held.stopRequested).orElseThrow(BuildStopped::new);
    run.lockJson = CanonicalJson.write(lock);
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
    run.inputDigest = inputDigest.hex();
    return Optional.empty();
  }

  /** Ends the attempt, and publishes in the same transaction. An accepted cancel always wins. */
  void finish(Lease lease, Ending ending) {
    held(lease).ifPresent(run -> finish(run, builds.waitingFor(run), ending));
  }

  boolean isUnfinished(String runId) {
    return runs.findByIdOptional(runId).filter(run -> !run.state.isFinal()).isPresent();
  }

  private void finish(RunRow run, List<BuildRow> waiting, Ending ending) {
    if (run.stopRequested) {
      waiting.forEach(build -> build.finish(BuildState.CANCELLED));
      run.end(BuildState.CANCELLED);
    } else if (isOutdated(ending)) {
      run.requeue();
    } else if (ending instanceof Ending.Built built) {
      catalogue.publish(built.sdk(), built.packages());
      sstate.add(built.sdk().id(), built.sstate());
      succeed(run, waiting, built.sdk().id());
      BuildRow cause = waiting.get(0);
      cause.reused = false;
      audit.record(
          cause.requester(),
          "sdk.published",
          cause.project,
          built.sdk().id(),
          "by build " + cause.id);
    } else if (ending instanceof Ending.Reused reused) {
      succeed(run, waiting, reused.sdkId());
    } else if (ending instanceof Ending.Failed failed) {
      waiting.forEach(build -> build.fail(failed.error()));
      run.end(BuildState.FAILED);
    } else {
      run.faults += ending instanceof Ending.Faulted ? 1 : 0;
      run.requeue();
    }
    if (run.state == BuildState.SUCCEEDED || run.state == BuildState.FAILED) {
      waiting.forEach(build -> build.ending().ifPresent(endings::fire));
    }
  }

  /** Its key was revoked, or the SDK that it found was removed, while the attempt was ending. */
  private boolean isOutdated(Ending ending) {
    return (ending instanceof Ending.Built built && keys.isRevoked(built.sdk().keyFingerprint()))
        || (ending instanceof Ending.Reused reused && !availability.isAvailable(reused.sdkId()));
  }

  private void succeed(RunRow run, List<BuildRow> waiting, String sdkId) {
    for (BuildRow build : waiting) {
      catalogue.recordAnswer(sdkId, new Digest(build.specDigest));
      build.succeed(sdkId, true);
    }
    run.end(BuildState.SUCCEEDED);
  }

  private Optional<RunRow> held(Lease lease) {
    runs.lockQueue();
    return runs.findByIdOptional(lease.runId())
        .filter(run -> run.attempt == lease.attempt() && run.leaseExpiresAt != null);
  }
}
