package io.sdkfactory.build;

import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.engine.Workspaces;
import io.sdkfactory.sandbox.Sandbox;
import io.sdkfactory.sandbox.SandboxFault;
import io.sdkfactory.settings.Settings;
import io.sdkfactory.store.Chores;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jboss.logging.Logger;

/** Removes the workspaces, and their jobs, that no build will come back to. */
@Singleton
final class Janitor {
  private static final Logger LOG = Logger.getLogger(Janitor.class);
  private static final Duration ROUNDS = Duration.ofSeconds(10);
  private static final Pattern OF_A_RUN = Pattern.compile("[0-9a-f-]{36}(\\.\\d+)?");

  private final Sandbox sandbox;
  private final Workspaces workspaces;
  private final BuildQueue queue;
  private final Settings settings;
  private final Set<String> beingCleared = ConcurrentHashMap.newKeySet();

  Janitor(Sandbox sandbox, Workspaces workspaces, BuildQueue queue, Settings settings) {
    this.sandbox = sandbox;
    this.workspaces = workspaces;
    this.queue = queue;
    this.settings = settings;
  }

  void start(@Observes StartupEvent event, Chores chores) {
    if (settings.workers() > 0) {
      chores.always(
          "clearing workspaces", ROUNDS, () -> workspaces.ids().forEach(this::clearUnlessInUse));
    }
  }

  void clearUnlessInUse(String workspace) {
    if (!isInUse(workspace) && beingCleared.add(workspace)) {
      try {
        // A job may still be writing to it, until the sandbox says otherwise.
        if (removeJobs(workspace)) {
          workspaces.discard(workspace);
        }
      } finally {
        beingCleared.remove(workspace);
      }
    }
  }

  boolean removeJobs(String workspace) {
    try {
      sandbox.removeJobs(workspace);
      return true;
    } catch (SandboxFault fault) {
      LOG.debugf("Cannot look for jobs left over from %s: %s", workspace, fault.getMessage());
      return false;
    }
  }

  /** Surveys, probes and feeds have no row. On a shared volume, one may be another replica's. */
  private boolean isInUse(String workspace) {
    if (OF_A_RUN.matcher(workspace).matches()) {
      return queue.isWorkingIn(workspace);
    }
    return workspaces.isOwn(workspace)
        || (settings.workDir().isPresent()
            && workspaces.age(workspace).compareTo(settings.sandbox().stepTimeout()) < 0);
  }
}
