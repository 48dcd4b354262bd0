package io.sdkfactory.task;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.engine.Workspaces;
import io.sdkfactory.engine.sandbox.Sandbox;
import io.sdkfactory.engine.sandbox.SandboxFault;
import io.sdkfactory.platform.Chores;
import io.sdkfactory.platform.settings.Settings;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.regex.Pattern;
import lombok.RequiredArgsConstructor;
import org.jboss.logging.Logger;

/**
 * Removes the workspaces, and their jobs, that no build will come back to. It can take minutes, so
 * no worker waits for it.
 */
@Singleton
@RequiredArgsConstructor
final class WorkspaceCleaner {
  private static final Logger LOG = Logger.getLogger(WorkspaceCleaner.class);
  private static final Duration ROUNDS = Duration.ofSeconds(1);
  private static final Duration RETRY_AFTER = Duration.ofSeconds(10);
  private static final Pattern OF_A_RUN = Pattern.compile("[0-9a-f-]{36}(\\.\\d+)?");

  private final Sandbox sandbox;
  private final Workspaces workspaces;
  private final BuildQueue queue;
  private final Settings settings;
  private final Cache<String, Boolean> latelyTried =
      Caffeine.newBuilder().expireAfterWrite(RETRY_AFTER).build();

  void start(@Observes StartupEvent event, Chores chores) {
    if (settings.workers() > 0) {
      chores.always(
          "clearing workspaces", ROUNDS, () -> workspaces.ids().forEach(this::clearUnlessInUse));
    }
  }

  private void clearUnlessInUse(String workspace) {
    if (latelyTried.getIfPresent(workspace) == null && !isInUse(workspace)) {
      // A job may still be writing to it, until the sandbox says otherwise.
      if (removeJobs(workspace)) {
        workspaces.discard(workspace);
      }
      if (workspaces.exists(workspace)) {
        latelyTried.put(workspace, true);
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

  /** A probe has no row. On a shared volume, one may be another replica's. */
  private boolean isInUse(String workspace) {
    if (OF_A_RUN.matcher(workspace).matches()) {
      return queue.isWorkingIn(workspace);
    }
    return workspaces.isOwn(workspace)
        || (settings.workDir().isPresent()
            && workspaces.age(workspace).compareTo(settings.sandbox().stepTimeout()) < 0);
  }
}
