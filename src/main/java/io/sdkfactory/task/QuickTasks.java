package io.sdkfactory.task;

import io.sdkfactory.engine.spec.Spec;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;

/** Asks for the tasks that no build waits for. There is one of each kind for each subject. */
@ApplicationScoped
@Transactional
@RequiredArgsConstructor
public class QuickTasks {
  private final RunRows runs;
  private final Clock clock;

  /**
   * How a task stands.
   *
   * @param result the JSON that it left, if it has succeeded
   */
  public record Status(
      boolean isPending, Instant askedAt, @Nullable String result, @Nullable BuildError error) {}

  /** Queues a task. If it is under way, that attempt loses its lease and the work starts anew. */
  public void ask(TaskKind kind, String subject, Spec spec) {
    runs.lockQueue();
    RunRow run =
        runs.about(kind, subject).orElseGet(() -> new RunRow(kind, subject, spec, clock.instant()));
    run.startAnew(spec, clock.instant());
    runs.persist(run);
  }

  /** Forgets the tasks of a kind that were asked for before a time, and counts those that wait. */
  public long pruneAndCountWaiting(TaskKind kind, Instant before) {
    runs.lockQueue();
    runs.delete("kind = ?1 and createdAt < ?2 and leaseExpiresAt is null", kind, before);
    return runs.count("kind = ?1 and state = ?2", kind, BuildState.QUEUED);
  }

  public Optional<Status> statusOf(TaskKind kind, String subject) {
    return runs.about(kind, subject).map(RunRow::toStatus);
  }
}
