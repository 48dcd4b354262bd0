package io.sdkfactory.task;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.core.Digest;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.platform.database.Locks;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import lombok.RequiredArgsConstructor;

@ApplicationScoped
@RequiredArgsConstructor
class RunRows implements PanacheRepositoryBase<RunRow, String> {
  private final Locks locks;
  private final FairShareOrder fairShare;
  private final Clock clock;

  void lockQueue() {
    locks.take(Locks.Name.STATE);
  }

  Optional<RunRow> about(TaskKind kind, String subject) {
    return find("kind = ?1 and subject = ?2", kind, subject).firstResultOptional();
  }

  /** Takes two queries, as H2 would read every run for an OR. */
  boolean anyClaimable(Set<TaskKind> lane) {
    return count("state = ?1 and kind in ?2", BuildState.QUEUED, lane) > 0
        || count("leaseExpiresAt < ?1 and kind in ?2", clock.instant(), lane) > 0;
  }

  /** Lists the runs whose leases have run out or been given up, oldest first. */
  List<RunRow> abandoned(Set<TaskKind> lane) {
    return list("leaseExpiresAt < ?1 and kind in ?2 order by createdAt, id", clock.instant(), lane);
  }

  Optional<RunRow> nextQueued(Set<TaskKind> lane, Set<String> except) {
    return lane.equals(TaskKind.OF_BUILDS)
        ? nextInTurn(except)
        : find(
                "state = ?1 and kind in ?2 and id not in ?3 order by createdAt"
                    + (lane.iterator().next().lane == TaskKind.Lane.NARROW ? " desc" : ""),
                BuildState.QUEUED,
                lane,
                except)
            .firstResultOptional();
  }

  /** Returns the oldest queued run of the project whose turn it is. */
  private Optional<RunRow> nextInTurn(Set<String> except) {
    return fairShare.inOrder().stream()
        .flatMap(
            waiting ->
                find(
                    "state = ?1 and project = ?2 and id not in ?3 and kind in ?4 order by createdAt, id",
                    BuildState.QUEUED,
                    waiting.project(),
                    except,
                    TaskKind.OF_BUILDS)
                    .firstResultOptional()
                    .stream())
        .findFirst();
  }

  /**
   * Returns the next run to resolve ahead of the workers. A single request goes before a matrix, as
   * somebody is more likely to be waiting for it.
   */
  Optional<RunRow> nextToPreview(Set<String> except) {
    String wanted = "forced = false and needsWorker = false and kind = BUILD and id not in ?2";
    return find(
            "state = ?1 and " + wanted + " and leaseExpiresAt < ?3",
            BuildState.RESOLVING,
            except,
            clock.instant())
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
            "state = ?1 and specDigest = ?2 and forced = ?3 and caches = ?4 and groupId is null and kind in (BUILD, DERIVE)",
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
    long place =
        1
            + count(
                "state = ?1 and project = ?2 and createdAt < ?3 and kind in ?4",
                BuildState.QUEUED,
                queued.project,
                queued.createdAt,
                queued.kind.hasOwnLane() ? Set.of(queued.kind) : TaskKind.OF_BUILDS);
    return queued.kind.hasOwnLane() ? (int) place : fairShare.position(queued.project, place);
  }
}
