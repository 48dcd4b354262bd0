package io.sdkfactory.engine;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.sdkfactory.sandbox.Sandbox;
import io.sdkfactory.store.DataFolder;
import io.sdkfactory.store.Trees;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** Where builds work, and where each project's caches lie. */
@Singleton
public final class Workspaces {
  private static final Logger LOG = Logger.getLogger(Workspaces.class);

  private final Path builds;
  private final Path caches;
  private final Sandbox sandbox;

  public Workspaces(DataFolder data, Sandbox sandbox) throws IOException {
    this.builds = data.folder("work");
    this.caches = data.folder("caches");
    this.sandbox = sandbox;
  }

  public Workspace create(String id, Caches which) throws IOException {
    return new Workspace(builds.resolve(id), which.folder(caches), sandbox);
  }

  void delete(String id) throws IOException {
    Trees.delete(builds.resolve(id));
  }

  /** Deletes a workspace if it can. The next start tries again. */
  public void discard(String id) {
    try {
      delete(id);
    } catch (IOException e) {
      LOG.warnf("Cannot delete the workspace %s: %s", id, e);
    }
  }

  /** Moves the log of the task that failed, if one did, to where it will outlast the workspace. */
  public void moveTaskLog(String id, Path target) throws IOException {
    Path kept = builds.resolve(id).resolve(Workspace.TASK_LOG);
    if (Files.exists(kept)) {
      Files.move(kept, target, StandardCopyOption.REPLACE_EXISTING);
    }
  }

  /** Those of every workspace that exists. */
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
