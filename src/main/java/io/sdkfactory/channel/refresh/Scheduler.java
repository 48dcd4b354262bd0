package io.sdkfactory.channel.refresh;

import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.channel.Triggers;
import io.sdkfactory.engine.spec.InvalidSpecException;
import io.sdkfactory.platform.Chores;
import io.sdkfactory.task.QuotaExceededException;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Triggers channels by their schedules. */
@Singleton
record Scheduler(Triggers triggers) {

  void start(@Observes StartupEvent event, Chores chores) {
    chores.always("schedules", Duration.ofSeconds(1), () -> triggers.due().forEach(this::run));
  }

  private void run(String channel) {
    try {
      triggers.triggerIfDue(channel);
    } catch (QuotaExceededException | InvalidSpecException e) {
      triggers.skipTurn(channel, String.valueOf(e.getMessage()));
    }
  }
}
