package io.sdkfactory.engine;

import io.sdkfactory.engine.sandbox.UntrustedFolder;
import io.sdkfactory.engine.spec.TextForm;
import io.sdkfactory.platform.DataFolder;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;

/** Opens objects of projects' sstate caches, which builds may be writing to. */
@Singleton
public final class SstateMirrors {
  private static final int OPENINGS_AT_ONCE = 32;

  private final Path root;
  // A build that swaps a file for a FIFO can make an opening hang. It must not take every thread.
  private final Map<Caches, Semaphore> openings = new ConcurrentHashMap<>();

  SstateMirrors(DataFolder data) throws IOException {
    root = data.jobsFolder("caches");
  }

  /** BitBake leaves only a link to what it took from a more trusted set, so those are tried too. */
  public SeekableByteChannel open(Caches caches, String path) throws IOException {
    NoSuchFileException absent = new NoSuchFileException(path);
    for (Caches set : caches.readable()) {
      try {
        return openIn(set, path);
      } catch (FileSystemException | UntrustedFolder.Refusal e) {
        absent.addSuppressed(e);
      }
    }
    throw absent;
  }

  private SeekableByteChannel openIn(Caches caches, String path) throws IOException {
    String project = caches.project();
    if (TextForm.PROJECT.fault(project).isPresent() || !Files.isDirectory(caches.folder(root))) {
      throw new NoSuchFileException(project);
    }
    Semaphore permits = openings.computeIfAbsent(caches, key -> new Semaphore(OPENINGS_AT_ONCE));
    if (!permits.tryAcquire()) {
      throw new IOException("Too many objects of the project " + project + " are being opened");
    }
    try {
      return new UntrustedFolder(caches.folder(root).resolve("sstate")).open(path);
    } finally {
      permits.release();
    }
  }
}
