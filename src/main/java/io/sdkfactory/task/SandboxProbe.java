package io.sdkfactory.task;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.core.host.Finding;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.Workspaces;
import io.sdkfactory.engine.sandbox.Sandbox;
import io.sdkfactory.engine.sandbox.SandboxTrial;
import io.sdkfactory.engine.sandbox.StopSignal;
import io.sdkfactory.platform.settings.Settings;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;
import lombok.RequiredArgsConstructor;
import org.jboss.logging.Logger;

/** Runs a trial job at start, so that the operator hears of a fault before any requester does. */
@Singleton
@RequiredArgsConstructor
final class SandboxProbe {
  private static final Logger LOG = Logger.getLogger(SandboxProbe.class);

  private final Settings settings;
  private final Sandbox sandbox;
  private final Workspaces workspaces;
  private final StopSignal stop = new StopSignal();
  private final Thread thread = new Thread(this::probe, "sandbox-probe");

  void start(@Observes StartupEvent event) {
    if (settings.workers() > 0) {
      thread.setDaemon(true);
      thread.start();
    }
  }

  void stop(@Observes ShutdownEvent event) throws InterruptedException {
    stop.raise();
    thread.join(Duration.ofSeconds(5).toMillis());
  }

  private void probe() {
    String id = "probe-" + UUID.randomUUID();
    try {
      Path folder = workspaces.create(id, Caches.of("default")).newJobFolder().path();
      for (Finding finding : new SandboxTrial(sandbox, settings, stop).run(id, folder)) {
        if (finding.level() == Finding.Level.OK) {
          LOG.info(finding.message());
        } else if (!stop.isRaised()) {
          LOG.warnf(
              "%s%s %s",
              finding.level() == Finding.Level.PROBLEM ? "Builds will fail: " : "",
              finding.message(),
              finding.remedy());
        }
      }
    } catch (IOException e) {
      LOG.warnf("Builds will fail: the data folder cannot hold a workspace: %s", e);
    } finally {
      workspaces.discard(id);
    }
  }
}
