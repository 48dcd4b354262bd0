package io.sdkfactory.task;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;

/**
 * Shares the workers between projects. The next turn goes to the project with the fewest running
 * builds, and among equals to the one that started one longest ago. Resolving ahead takes no
 * worker, so it is no turn.
 */
@ApplicationScoped
@RequiredArgsConstructor
class FairShareOrder {
  private final EntityManager database;

  /** A project with runs that wait. */
  record Waiting(
      String project, long count, Instant oldest, long running, @Nullable Instant lastStart) {}

  List<Waiting> inOrder() {
    return database
        .createQuery(
            """
            select q.project, count(*), min(q.createdAt),
              (select count(*) from RunRow r where r.leaseExpiresAt is not null and r.turnAt is not null and r.project = q.project),
              (select max(r.turnAt) from RunRow r where r.project = q.project)
            from RunRow q where q.state = ?1 and q.kind in ?2 group by q.project
            """,
            Waiting.class)
        .setParameter(1, BuildState.QUEUED)
        .setParameter(2, TaskKind.OF_BUILDS)
        .getResultStream()
        .sorted(
            Comparator.comparingLong(Waiting::running)
                .thenComparing(waiting -> requireNonNullElse(waiting.lastStart(), Instant.MIN))
                .thenComparing(Waiting::oldest))
        .toList();
  }

  /**
   * When a project's nth waiting run would start, were projects to take turns as they now stand.
   */
  int position(String project, long nth) {
    long position = 0;
    boolean passed = false;
    for (Waiting waiting : inOrder()) {
      position += Math.min(waiting.count(), passed ? nth - 1 : nth);
      passed |= waiting.project().equals(project);
    }
    return (int) Math.max(1, position);
  }
}
