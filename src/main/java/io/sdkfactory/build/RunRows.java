package io.sdkfactory.build;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.store.Digest;
import io.sdkfactory.store.Locks;
import io.sdkfactory.store.Timestamps;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Optional;
import java.util.Set;

@ApplicationScoped
class RunRows implements PanacheRepositoryBase<RunRow, String> {
  private final Locks locks;

  RunRows(Locks locks) {
    this.locks = locks;
  }

  void lockQueue() {
    locks.take(Locks.Name.STATE);
  }

  /** Two queries, as H2 would answer one OR by reading every run that there has ever been. */
  boolean anyClaimable() {
    return count("state", BuildState.QUEUED) > 0
        || count("leaseExpiresAt < ?1", Timestamps.now()) > 0;
  }

  /** One whose worker has stopped renewing its lease, or else the oldest that waits. */
  Optional<RunRow> firstClaimable(Set<String> except) {
    String oldest = " and id not in ?2 order by createdAt, id";
    return find("leaseExpiresAt < ?1" + oldest, Timestamps.now(), except)
        .firstResultOptional()
        .or(() -> find("state = ?1" + oldest, BuildState.QUEUED, except).firstResultOptional());
  }

  /** One that has yet to resolve, and so will see every push made before now. */
  Optional<RunRow> queuedFor(BuildRow build, Caches caches) {
    return find(
            "state = ?1 and specDigest = ?2 and forced = ?3 and channelCaches = ?4 and groupId is null",
            BuildState.QUEUED,
            build.specDigest,
            build.forced,
            caches.channelsOnly())
        .firstResultOptional();
  }

  Optional<RunRow> underWayFor(Digest inputDigest, Caches caches) {
    return find(
            "inputDigest = ?1 and channelCaches = ?2 and leaseExpiresAt is not null and stopRequested = false",
            inputDigest.hex(),
            caches.channelsOnly())
        .firstResultOptional();
  }

  int queuePosition(RunRow queued) {
    return 1 + (int) count("state = ?1 and createdAt < ?2", BuildState.QUEUED, queued.createdAt);
  }
}
