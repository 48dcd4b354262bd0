package io.sdkfactory.platform.operations;

import com.sun.security.auth.module.UnixSystem;
import io.sdkfactory.engine.sandbox.Sandbox;
import io.sdkfactory.platform.Chores;
import io.sdkfactory.platform.DataFolder;
import io.sdkfactory.platform.blobs.BlobStore;
import io.sdkfactory.platform.settings.Settings;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import lombok.RequiredArgsConstructor;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;

/**
 * Readiness of the store, the disk, the volume and the sandbox. Anyone can read health, so reasons
 * go to the log.
 */
@Singleton
final class BackEndReadiness {
  private static final Logger LOG = Logger.getLogger(BackEndReadiness.class);
  private static final long ROOM_TO_WRITE = 4 << 20;

  @Produces
  @Singleton
  @Readiness
  HealthCheck store(BlobStore store) {
    return new CachedHealthCheck("store", store::probe);
  }

  /** Checks the disk. Builds stop at their reserve, so only something else can fill it this far. */
  @Produces
  @Singleton
  @Readiness
  HealthCheck disk(DataFolder data) {
    return new CachedHealthCheck(
        "disk",
        () -> {
          if (Files.getFileStore(data.file(".")).getUsableSpace() < ROOM_TO_WRITE) {
            throw new IOException("the data folder's disk is full");
          }
        });
  }

  @Produces
  @Singleton
  @Readiness
  HealthCheck volume(DataFolder data) {
    return new CachedHealthCheck(
        "volume",
        () -> {
          try {
            data.requireJobsFolders();
          } catch (IOException e) {
            throw new IOException(
                "the service's user, %d, cannot write to SDK_FACTORY_WORK_DIR (%s). Kubernetes skips"
                        .formatted(new UnixSystem().getUid(), e)
                    + " fsGroup on many ReadWriteMany volumes: chown the volume's root to that user"
                    + " once, or give its CSI driver 'fsGroupPolicy: File'.",
                e);
          }
        });
  }

  /** Checks the sandbox and its images, unless this replica runs no builds. */
  @Produces
  @Singleton
  @Readiness
  HealthCheck sandbox(Sandbox sandbox, Settings settings) {
    return new CachedHealthCheck(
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
  @RequiredArgsConstructor
  private static final class CachedHealthCheck implements HealthCheck {
    private static final Duration FRESH_FOR = Duration.ofSeconds(3);

    private final String name;
    private final Chores.Chore probe;
    private Instant askedAt = Instant.MIN;
    private boolean up = true;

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
