package io.sdkfactory.platform;

import io.sdkfactory.core.Trees;
import io.sdkfactory.core.host.Noexec;
import io.sdkfactory.platform.settings.Settings;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The one folder that holds the service's state, closed to other users. */
@Singleton
public final class DataFolder {
  private static final String DRAFTS = "drafts";

  private final Path root;
  private final Path forJobs;
  private final Set<String> unmade = ConcurrentHashMap.newKeySet();

  public DataFolder(Settings settings) throws IOException {
    forJobs = Files.createDirectories(settings.workDir().orElse(settings.dataDir())).toRealPath();
    root = Files.createDirectories(settings.dataDir()).toRealPath();
    Files.setPosixFilePermissions(root, PosixFilePermissions.fromString("rwx------"));
    Trees.delete(root.resolve(DRAFTS));
    Noexec.keepZstdWorking(root.resolve(DRAFTS));
  }

  public Path file(String name) {
    return root.resolve(name);
  }

  public Path folder(String name) throws IOException {
    return Files.createDirectories(root.resolve(name));
  }

  /**
   * An empty file, for the caller to rename or delete. Any that a crash leaves go at the next
   * start.
   */
  public Path newDraft() throws IOException {
    return Files.createTempFile(folder(DRAFTS), "draft", null);
  }

  /**
   * A folder that jobs work under. On a volume that is not yet writable it is made later, so that
   * the service can start and say what is wrong.
   */
  public Path jobsFolder(String name) throws IOException {
    try {
      return makeJobsFolder(name);
    } catch (FileSystemException e) {
      if (forJobs.equals(root)) {
        throw e;
      }
      unmade.add(name);
      return forJobs.resolve(name);
    }
  }

  /** Throws unless each folder that {@link #jobsFolder} has named is there and is ours. */
  public void requireJobsFolders() throws IOException {
    for (String name : Set.copyOf(unmade)) {
      makeJobsFolder(name);
      unmade.remove(name);
    }
  }

  /**
   * Makes a folder and closes it to other users, as an operator's work folder may be open to them.
   */
  private Path makeJobsFolder(String name) throws IOException {
    return Files.setPosixFilePermissions(
        Files.createDirectories(forJobs.resolve(name)),
        PosixFilePermissions.fromString("rwx------"));
  }

  /** Writes a file that only the service's user can read, whole or not at all. */
  public static void writeSecret(Path file, byte[] content) throws IOException {
    Path draft =
        Files.createTempFile(
            file.getParent(),
            ".draft",
            null,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    Files.write(draft, content, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
    renameDurably(draft, file);
  }

  public static void renameDurably(Path draft, Path file) throws IOException {
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    try (FileChannel folder = FileChannel.open(file.getParent())) {
      folder.force(true);
    }
  }
}
