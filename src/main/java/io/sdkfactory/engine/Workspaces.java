package io.sdkfactory.engine;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.sdkfactory.core.Trees;
import io.sdkfactory.engine.sandbox.Sandbox;
import io.sdkfactory.engine.sandbox.UntrustedFolder;
import io.sdkfactory.platform.DataFolder;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** Where builds work, and where each project's caches lie. */
@Singleton
public final class Workspaces {
  private static final Logger LOG = Logger.getLogger(Workspaces.class);

  private final Path builds;
  private final Path caches;
  private final Sandbox sandbox;
  private final Set<String> own = ConcurrentHashMap.newKeySet();

  public Workspaces(DataFolder data, Sandbox sandbox) throws IOException {
    this.builds = data.jobsFolder("work");
    this.caches = data.jobsFolder("caches");
    this.sandbox = sandbox;
  }

  public Workspace create(String id, Caches which) throws IOException {
    own.add(id);
    return new Workspace(builds.resolve(id), caches, which, sandbox);
  }

  void delete(String id) throws IOException {
    Trees.delete(builds.resolve(id));
  }

  /** Deletes a workspace if it can. If it cannot, the workspace cleaner tries again later. */
  public void discard(String id) {
    try {
      delete(id);
    } catch (IOException e) {
      LOG.warnf("Cannot delete the workspace %s: %s", id, e);
    } finally {
      own.remove(id);
    }
  }

  /** Returns the log of the task that failed, if one did. */
  public Optional<Path> taskLog(String id) {
    return Optional.of(builds.resolve(id).resolve(Workspace.TASK_LOG)).filter(Files::exists);
  }

  UntrustedFolder contentsOf(String id) {
    return new UntrustedFolder(builds.resolve(id));
  }

  public boolean exists(String id) {
    return Files.isDirectory(builds.resolve(id));
  }

  /** Tells whether a workspace's build step is running, or has succeeded. */
  public boolean isResumable(String id) {
    return Workspace.buildJobIn(builds.resolve(id)).isAlive();
  }

  /** Tells whether this process has made the workspace, and not yet discarded it. */
  public boolean isOwn(String id) {
    return own.contains(id);
  }

  public Duration age(String id) {
    return Duration.ofMillis(
        System.currentTimeMillis() - builds.resolve(id).toFile().lastModified());
  }

  /** Lists the ids of all workspaces that exist. */
  public List<String> ids() throws IOException {
    try (Stream<Path> folders = Files.list(builds)) {
      return folders.map(folder -> folder.getFileName().toString()).toList();
    }
  }

  /**
   * Deletes what has been written to some caches since a time, such as what filled the disk. It
   * goes by the change time, which a job cannot set.
   */
  public void dropCached(Caches which, Instant since) throws IOException {
    Trees.deleteFilesIf(
        which.folder(caches),
        file ->
            ((FileTime) Files.getAttribute(file, "unix:ctime", NOFOLLOW_LINKS))
                .toInstant()
                .isAfter(since));
  }
}
