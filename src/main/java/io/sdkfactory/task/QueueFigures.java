package io.sdkfactory.task;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import lombok.RequiredArgsConstructor;

/** The queue in numbers. Builds that share their work count once. */
@ApplicationScoped
@Transactional
@RequiredArgsConstructor
public class QueueFigures {
  private final RunRows runs;
  private final Clock clock;

  public long waiting() {
    return runs.count("state = ?1 and kind in ?2", BuildState.QUEUED, TaskKind.OF_BUILDS);
  }

  public long running() {
    return runs.count("leaseExpiresAt is not null and kind in ?1", TaskKind.OF_BUILDS);
  }

  public Duration longestWait() {
    return runs.find(
            "state = ?1 and kind in ?2 order by createdAt", BuildState.QUEUED, TaskKind.OF_BUILDS)
        .firstResultOptional()
        .map(run -> Duration.between(run.createdAt, clock.instant()))
        .orElse(Duration.ZERO);
  }
}
