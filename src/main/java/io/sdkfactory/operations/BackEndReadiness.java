package io.sdkfactory.operations;

import io.sdkfactory.sandbox.Sandbox;
import io.sdkfactory.settings.Settings;
import io.sdkfactory.store.BlobStore;
import io.sdkfactory.store.Chores;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;

/** Readiness of the store and the sandbox. Anyone can read health, so reasons go to the log. */
@Singleton
final class BackEndReadiness {
  private static final Logger LOG = Logger.getLogger(BackEndReadiness.class);

  @Produces
  @Singleton
  @Readiness
  HealthCheck store(BlobStore store) {
    return new Remembered("store", store::probe);
  }

  /** A replica that runs no builds needs none. */
  @Produces
  @Singleton
  @Readiness
  HealthCheck sandbox(Sandbox sandbox, Settings settings) {
    return new Remembered(
        "sandbox",
        () -> {
          if (settings.workers() > 0) {
            sandbox.probe();
            sandbox.resolveImage(settings.sandbox().builderImage());
            sandbox.resolveImage(settings.sandbox().testerImage());
          }
        });
  }

  /** Keeps an answer for a moment, so that a flood of probes starts no flood of processes. */
  private static final class Remembered implements HealthCheck {
    private static final Duration FRESH_FOR = Duration.ofSeconds(3);

    private final String name;
    private final Chores.Chore probe;
    private Instant askedAt = Instant.MIN;
    private boolean up = true;

    Remembered(String name, Chores.Chore probe) {
      this.name = name;
      this.probe = probe;
    }

    @Override
    public synchronized HealthCheckResponse call() {
      if (askedAt.isBefore(Instant.now().minus(FRESH_FOR))) {
        try {
          probe.run();
          up = true;
        } catch (Exception e) {
          LOG.logf(
              up ? Logger.Level.WARN : Logger.Level.DEBUG,
              "The %s is not ready: %s",
              name,
              e.getMessage());
          up = false;
        }
        askedAt = Instant.now();
      }
      return HealthCheckResponse.named(name).status(up).build();
    }
  }
}
