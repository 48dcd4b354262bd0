package io.sdkfactory.channel;

import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.access.Projects;
import io.sdkfactory.platform.database.ConflictException;
import io.sdkfactory.platform.database.Locks;
import io.sdkfactory.task.Build;
import io.sdkfactory.task.BuildState;
import io.sdkfactory.task.Builds;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import lombok.RequiredArgsConstructor;

/** Has a channel's spec resolved again. Nothing is built unless an input has moved. */
@ApplicationScoped
@Transactional
@RequiredArgsConstructor
public class Triggers {
  private final ChannelRows rows;
  private final Builds builds;
  private final Locks locks;
  private final Projects projects;
  private final Event<ChannelEvent> events;
  private final Clock clock;

  /**
   * Queues a build of a channel's spec. If the channel's last build is still queued it is returned
   * instead, as it will see every push so far.
   */
  public Build trigger(String name, Caller by) {
    ChannelRow row = rows.forChange(name);
    Spec spec = row.toChannel().spec();
    if (spec == null) {
      throw new ConflictException(
          "The channel " + name + " has no spec, and moves only by promotion.");
    }
    return start(
        row,
        caches ->
            Optional.ofNullable(row.lastBuildId)
                .flatMap(builds::find)
                .filter(last -> last.state() == BuildState.QUEUED && last.spec().equals(spec))
                .orElseGet(() -> builds.submitFor(name, spec, caches, by)));
  }

  /** A channel's build is retried as if triggered, unless the channel has another spec by now. */
  public Build retry(Build earlier, Caller by) {
    locks.take(Locks.Name.STATE);
    return Optional.ofNullable(earlier.channel())
        .flatMap(rows::living)
        .filter(row -> earlier.spec().equals(row.toChannel().spec()))
        .map(row -> start(row, caches -> builds.retryFor(row.name, earlier.id(), caches, by)))
        .orElseGet(() -> builds.retry(earlier.id(), by));
  }

  /** Returns the channels whose schedule has come round. */
  public List<String> due() {
    return rows.list("nextRunAt <= ?1", clock.instant()).stream().map(row -> row.name).toList();
  }

  /** Triggers a channel whose schedule has come round, unless another replica has done so first. */
  public void triggerIfDue(String name) {
    if (takeTurn(rows.forChange(name))) {
      trigger(name, new Caller("schedule:" + name, "schedule", List.of()));
    }
  }

  public void skipTurn(String name, String reason) {
    ChannelRow row = rows.forChange(name);
    if (takeTurn(row)) {
      row.lastOutcome = "A scheduled run was skipped: " + reason;
    }
  }

  private Build start(ChannelRow row, Function<Caches, Build> submit) {
    events.fire(new ChannelEvent.Repeated(row.toChannel()));
    boolean isProtected = projects.named(row.project).protectChannelCaches();
    Build build =
        submit.apply(
            new Caches(row.project, isProtected ? Caches.Tier.CHANNELS : Caches.Tier.TRUSTED));
    row.lastBuildId = build.id();
    return build;
  }

  private boolean takeTurn(ChannelRow row) {
    boolean due = row.nextRunAt != null && !row.nextRunAt.isAfter(clock.instant());
    if (due) {
      row.planNextRun(clock.instant());
    }
    return due;
  }
}
