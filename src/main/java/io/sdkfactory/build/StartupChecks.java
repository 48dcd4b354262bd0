package io.sdkfactory.build;

import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.Workspaces;
import io.sdkfactory.sandbox.Job;
import io.sdkfactory.sandbox.Limits;
import io.sdkfactory.sandbox.Mount;
import io.sdkfactory.sandbox.Outcome;
import io.sdkfactory.sandbox.Sandbox;
import io.sdkfactory.sandbox.SandboxFault;
import io.sdkfactory.sandbox.StopSignal;
import io.sdkfactory.settings.Settings;
import io.sdkfactory.store.Digest;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jboss.logging.Logger;

/** What the service sees to when it starts, without delaying its start. */
@Singleton
final class StartupChecks {
  private static final Logger LOG = Logger.getLogger(StartupChecks.class);

  private final Settings settings;
  private final Sandbox sandbox;
  private final Workspaces workspaces;
  private final BuildQueue queue;

  StartupChecks(Settings settings, Sandbox sandbox, Workspaces workspaces, BuildQueue queue) {
    this.settings = settings;
    this.sandbox = sandbox;
    this.workspaces = workspaces;
    this.queue = queue;
  }

  void start(@Observes StartupEvent event) throws IOException {
    // An unfinished build's workspace is left to the worker that takes the build up again.
    List<String> finished =
        workspaces.ids().stream().filter(id -> !queue.isUnfinished(id)).toList();
    Thread checks =
        new Thread(
            () -> {
              probeSandbox();
              finished.forEach(this::removeLeftovers);
            },
            "startup-checks");
    checks.setDaemon(true);
    checks.start();
  }

  private void removeLeftovers(String id) {
    try {
      sandbox.removeJobs(id);
    } catch (SandboxFault fault) {
      LOG.warnf("Cannot look for containers left over from %s: %s", id, fault.getMessage());
    }
    workspaces.discard(id);
  }

  /** Runs an empty job, so that the operator hears of a fault before any requester does. */
  private void probeSandbox() {
    String probe = "probe-" + UUID.randomUUID();
    try {
      sandbox.resolveImage(settings.sandbox().testerImage());
      Digest image = sandbox.resolveImage(settings.sandbox().builderImage());
      List<Mount> mounts = workspaces.create(probe, Caches.of("default")).mounts();
      Job job = new Job(probe, image, List.of("true"), Map.of(), mounts, true);
      Outcome outcome =
          sandbox.run(job, line -> LOG.warnf("The sandbox says: %s", line), new StopSignal());
      if (outcome.equals(new Outcome.Exited(0))) {
        Limits limits = sandbox.limits();
        LOG.infof(
            "The sandbox works. A build gets %d CPUs and %d MiB.",
            limits.cpus(), limits.memoryMebibytes());
      } else {
        LOG.warnf("Builds will fail: an empty job ended as %s. See docs/sandbox.md.", outcome);
      }
    } catch (SandboxFault fault) {
      LOG.warnf("Builds will fail: %s. %s", fault.getMessage(), fault.remedy());
    } catch (IOException e) {
      LOG.warnf("Builds will fail: the data folder cannot hold a workspace: %s", e);
    } finally {
      workspaces.discard(probe);
    }
  }
}
