package io.sdkfactory.refresh;

import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.build.QuotaExceededException;
import io.sdkfactory.channel.Triggers;
import io.sdkfactory.spec.InvalidSpecException;
import io.sdkfactory.store.Chores;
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
