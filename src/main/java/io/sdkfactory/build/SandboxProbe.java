package io.sdkfactory.build;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.Workspace;
import io.sdkfactory.engine.Workspaces;
import io.sdkfactory.sandbox.Job;
import io.sdkfactory.sandbox.Limits;
import io.sdkfactory.sandbox.Outcome;
import io.sdkfactory.sandbox.Sandbox;
import io.sdkfactory.sandbox.SandboxFault;
import io.sdkfactory.sandbox.StopSignal;
import io.sdkfactory.settings.Settings;
import io.sdkfactory.store.Digest;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jboss.logging.Logger;

/** Runs an empty job at start, so that the operator hears of a fault before any requester does. */
@Singleton
final class SandboxProbe {
  private static final Logger LOG = Logger.getLogger(SandboxProbe.class);

  private final Settings settings;
  private final Sandbox sandbox;
  private final Workspaces workspaces;
  private final StopSignal stop = new StopSignal();
  private final Thread thread = new Thread(this::probe, "sandbox-probe");

  SandboxProbe(Settings settings, Sandbox sandbox, Workspaces workspaces) {
    this.settings = settings;
    this.sandbox = sandbox;
    this.workspaces = workspaces;
  }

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
      sandbox.resolveImage(settings.sandbox().testerImage());
      Digest image = sandbox.resolveImage(settings.sandbox().builderImage());
      Workspace workspace = workspaces.create(id, Caches.of("default"));
      Job job =
          new Job(
              id,
              workspace.newJobFolder(),
              image,
              sandbox.architectures().get(0),
              Job.Size.SMALL,
              List.of("true"),
              Map.of(),
              workspace.mounts(),
              true);
      Outcome outcome = sandbox.run(job, line -> LOG.warnf("The sandbox says: %s", line), stop);
      if (outcome.equals(new Outcome.Exited(0))) {
        Limits limits = sandbox.limits();
        LOG.infof(
            "The sandbox works. A build gets %d CPUs and %d MiB.",
            limits.cpus(), limits.memoryMebibytes());
      } else if (!stop.isRaised()) {
        LOG.warnf("Builds will fail: an empty job ended as %s. See docs/sandbox.md.", outcome);
      }
    } catch (SandboxFault fault) {
      LOG.warnf("Builds will fail: %s. %s", fault.getMessage(), fault.remedy());
    } catch (IOException e) {
      LOG.warnf("Builds will fail: the data folder cannot hold a workspace: %s", e);
    } finally {
      workspaces.discard(id);
    }
  }
}
