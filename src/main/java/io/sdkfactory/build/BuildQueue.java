package io.sdkfactory.build;

import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.engine.Progress;
import io.sdkfactory.settings.Settings;
import io.sdkfactory.spec.CanonicalJson;
import io.sdkfactory.store.Digest;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;

/** The workers' side of the queue. Every change checks the lease under the build's row lock. */
@ApplicationScoped
@Transactional
class BuildQueue {
  private final BuildRows rows;
  private final Catalogue catalogue;
  private final Duration leaseTime;

  BuildQueue(BuildRows rows, Catalogue catalogue, Settings settings) {
    this.rows = rows;
    this.catalogue = catalogue;
    this.leaseTime = settings.builds().lease();
  }

  /** Takes the oldest build that waits or has been abandoned, except those named. */
  Optional<Lease> claim(Set<String> runningHere) {
    Instant now = BuildRow.now();
    for (String id : rows.claimableIds(now)) {
      if (runningHere.contains(id)) {
        continue;
      }
      BuildRow row = rows.lock(id).orElseThrow();
      boolean abandoned = row.leaseExpiresAt != null && row.leaseExpiresAt.isBefore(now);
      if (abandoned || row.state == BuildState.QUEUED) {
        row.attempt++;
        row.lostAttempts += abandoned ? 1 : 0;
        row.state = BuildState.RESOLVING;
        row.startedAt = now;
        row.leaseExpiresAt = now.plus(leaseTime);
        return Optional.of(new Lease(id, row.attempt, row.spec(), row.forced, row.lostAttempts));
      }
    }
    return Optional.empty();
  }

  /** Records how the work stands and extends the lease. False if the work has to stop. */
  boolean renew(Lease lease, BuildState state, Progress progress) {
    Optional<BuildRow> held = held(lease);
    held.ifPresent(
        row -> {
          row.state = state;
          row.progressJson = CanonicalJson.write(progress);
          row.leaseExpiresAt = BuildRow.now().plus(leaseTime);
        });
    return held.isPresent() && !held.get().cancelRequested;
  }

  /**
   * Ends the attempt, and publishes its SDK in the same transaction. A cancel that was accepted
   * first wins over any ending. Nothing happens if the lease has passed to another worker.
   */
  void finish(Lease lease, Ending ending) {
    held(lease).ifPresent(row -> finish(row, ending));
  }

  private void finish(BuildRow row, Ending ending) {
    if (row.cancelRequested) {
      row.finish(BuildState.CANCELLED);
    } else if (ending instanceof Ending.Built built) {
      catalogue.publish(built.sdk(), built.packages());
      row.succeed(built.sdk().id(), false);
    } else if (ending instanceof Ending.Reused reused) {
      catalogue.recordAnswer(reused.sdkId(), new Digest(row.specDigest));
      row.succeed(reused.sdkId(), true);
    } else if (ending instanceof Ending.Failed failed) {
      row.fail(failed.error());
    } else {
      row.state = BuildState.QUEUED;
      row.progressJson = CanonicalJson.write(Progress.NONE);
      row.leaseExpiresAt = null;
    }
  }

  private Optional<BuildRow> held(Lease lease) {
    return rows.lock(lease.buildId())
        .filter(row -> row.attempt == lease.attempt() && row.leaseExpiresAt != null);
  }
}
