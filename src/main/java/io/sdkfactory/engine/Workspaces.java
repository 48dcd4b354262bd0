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
import java.util.List;
import java.util.stream.Stream;

/** Where builds work, and where each project's caches lie. */
@Singleton
public final class Workspaces {
  private final Path builds;
  private final Path caches;
  private final Sandbox sandbox;

  public Workspaces(DataFolder data, Sandbox sandbox) throws IOException {
    this.builds = data.folder("work");
    this.caches = data.folder("caches");
    this.sandbox = sandbox;
  }

  public Workspace create(String buildId, String project) throws IOException {
    return new Workspace(builds.resolve(buildId), caches.resolve(project), sandbox);
  }

  public void delete(String buildId) throws IOException {
    Trees.delete(builds.resolve(buildId));
  }

  /** The builds that have a workspace. */
  public List<String> buildIds() throws IOException {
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
