package io.sdkfactory.platform.operations;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.platform.blobs.Checks;
import io.sdkfactory.task.QueueFigures;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** The metrics that are read from the database, and so are the same on every replica. */
@Singleton
final class Gauges {
  void register(
      @Observes StartupEvent event, MeterRegistry metrics, QueueFigures queue, Checks checks) {
    Gauge.builder("sdkfactory.queue.depth", queue::waiting)
        .description("Builds that wait")
        .register(metrics);
    Gauge.builder("sdkfactory.queue.running", queue::running)
        .description("Builds under way")
        .register(metrics);
    Gauge.builder("sdkfactory.queue.age", () -> queue.longestWait().toSeconds())
        .baseUnit("seconds")
        .description("The longest wait")
        .register(metrics);
    Gauge.builder("sdkfactory.store.damaged", () -> checks.damaged().size())
        .description("Stored files that are not served")
        .register(metrics);
  }
}
