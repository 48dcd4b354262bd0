package io.sdkfactory.engine;

import io.sdkfactory.sandbox.Sandbox;
import io.sdkfactory.sandbox.UntrustedFolder;
import io.sdkfactory.spec.TextForm;
import io.sdkfactory.store.DataFolder;
import io.sdkfactory.store.Trees;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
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

  public Workspace create(String id, String project) throws IOException {
    return new Workspace(builds.resolve(id), caches.resolve(project), sandbox);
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

  /** Opens an object of a project's sstate cache, which builds may be writing to. */
  public SeekableByteChannel openSstate(String project, String path) throws IOException {
    if (TextForm.PROJECT.fault(project).isPresent()) {
      throw new NoSuchFileException(project);
    }
    return new UntrustedFolder(caches.resolve(project).resolve("sstate")).open(path);
  }
}
