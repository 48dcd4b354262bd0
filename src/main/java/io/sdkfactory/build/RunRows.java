package io.sdkfactory.build;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.store.Digest;
import io.sdkfactory.store.Locks;
import io.sdkfactory.store.Timestamps;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Optional;
import java.util.Set;

@ApplicationScoped
class RunRows implements PanacheRepositoryBase<RunRow, String> {
  private final Locks locks;
  private final FairShareOrder fairShare;

  RunRows(Locks locks, FairShareOrder fairShare) {
    this.fairShare = fairShare;
    this.locks = locks;
  }

  void lockQueue() {
    locks.take(Locks.Name.STATE);
  }

  /**
   * Whether any run waits or is abandoned. It takes two queries, as H2 would read every run for an
   * OR.
   */
  boolean anyClaimable() {
    return count("state", BuildState.QUEUED) > 0
        || count("leaseExpiresAt < ?1", Timestamps.now()) > 0;
  }

  /** Lists the runs whose leases have run out or been given up, oldest first. */
  List<RunRow> abandoned() {
    return list("leaseExpiresAt < ?1 order by createdAt, id", Timestamps.now());
  }

  /** Returns the oldest queued run of the project whose turn it is. */
  Optional<RunRow> nextQueued(Set<String> except) {
    return fairShare.inOrder().stream()
        .flatMap(
            waiting ->
                find(
                    "state = ?1 and project = ?2 and id not in ?3 order by createdAt, id",
                    BuildState.QUEUED,
                    waiting.project(),
                    except)
                    .firstResultOptional()
                    .stream())
        .findFirst();
  }

  /**
   * Returns the next run to resolve ahead of the workers. A single request goes before a matrix, as
   * somebody is more likely to be waiting for it.
   */
  Optional<RunRow> nextToPreview(Set<String> except) {
    String wanted = "forced = false and needsWorker = false and imageOf is null and id not in ?2";
    return find(
            "state = ?1 and " + wanted + " and leaseExpiresAt < ?3",
            BuildState.RESOLVING,
            except,
            Timestamps.now())
        .firstResultOptional()
        .or(
            () ->
                fairShare.inOrder().stream()
                    .flatMap(
                        waiting ->
                            find(
                                "state = ?1 and "
                                    + wanted
                                    + " and project = ?3 order by groupId nulls first, createdAt, id",
                                BuildState.QUEUED,
                                except,
                                waiting.project())
                                .firstResultOptional()
                                .stream())
                    .findFirst());
  }

  /**
   * Finds a queued run that a new build can share. It has yet to resolve, so it will see every push
   * made until now.
   */
  Optional<RunRow> queuedFor(BuildRow build, Caches caches) {
    return find(
            "state = ?1 and specDigest = ?2 and forced = ?3 and caches = ?4 and groupId is null and reproduces is null and imageOf is null",
            BuildState.QUEUED,
            build.specDigest,
            build.forced,
            caches.tier())
        .firstResultOptional();
  }

  Optional<RunRow> underWayFor(Digest inputDigest, Caches caches) {
    return find(
            "inputDigest = ?1 and caches in ?2 and leaseExpiresAt is not null and stopRequested = false",
            inputDigest.hex(),
            caches.tier().andAbove())
        .firstResultOptional();
  }

  int queuePosition(RunRow queued) {
    return fairShare.position(
        queued.project,
        1
            + count(
                "state = ?1 and project = ?2 and createdAt < ?3",
                BuildState.QUEUED,
                queued.project,
                queued.createdAt));
  }
}
