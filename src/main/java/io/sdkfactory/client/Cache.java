package io.sdkfactory.client;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.installer.ChunkIndex;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** The client's folder of downloads and installed SDKs. Several processes can use it at once. */
public record Cache(Path root) {
  /** Returns a file's path, and makes its folder. A digest names it, so no server picks a path. */
  Path file(String folder, Digest name, String suffix) throws IOException {
    return Files.createDirectories(root.resolve(folder)).resolve(name + suffix);
  }

  /** What is kept of one SDK, under its installer's digest. */
  enum Part {
    INSTALLER("sh"),
    INSTALLER_SIGNATURE("sh.asc"),
    RECORD("json"),
    INVENTORY("scripts.json"),
    INVENTORY_SIGNATURE("scripts.json.asc"),
    INDEX(ChunkIndex.FILE_NAME),
    INDEX_SIGNATURE(ChunkIndex.SIGNATURE_NAME);

    private final String ending;

    Part(String ending) {
      this.ending = ending;
    }

    boolean isIn(Path file) {
      return file.getFileName().toString().replaceFirst("^[0-9a-f]{64}\\.", "").equals(ending);
    }
  }

  Path file(Digest installer, Part part) throws IOException {
    return file("downloads", installer, "." + part.ending);
  }

  /** Lists one kind of file for the SDKs that were fetched last, newest first. */
  List<Path> newest(Part part, int most) throws IOException {
    return list("downloads").stream()
        .filter(part::isIn)
        .sorted(Comparator.comparingLong((Path file) -> file.toFile().lastModified()).reversed())
        .limit(most)
        .toList();
  }

  /** Lists one of the cache's folders, and makes it if need be. */
  List<Path> list(String folder) throws IOException {
    try (Stream<Path> files = Files.list(Files.createDirectories(root.resolve(folder)))) {
      return files.toList();
    }
  }

  /** Returns a path as {@link #file} does, but makes no folder. */
  Path pathOf(Digest installer, Part part) {
    return root.resolve("downloads").resolve(installer + "." + part.ending);
  }

  boolean has(Digest installer, Part part) throws IOException {
    return Files.exists(file(installer, part));
  }

  /**
   * An SDK works only at the path where it was installed, and the cache may be mounted at several.
   */
  public Path folderOf(Digest installer) throws IOException {
    Path sdks = Files.createDirectories(root.resolve("sdks")).toRealPath();
    return sdks.resolve(
        installer.hex().substring(0, 16) + "-" + Digest.of(sdks.toString()).hex().substring(0, 4));
  }

  /**
   * Waits for any other process that works on the same thing. A process's death frees its locks.
   */
  public Closeable lock(String thing, Runnable whenWaiting) throws IOException {
    FileChannel file =
        FileChannel.open(
            file("locks", Digest.of(thing), ""),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE);
    if (file.tryLock() == null) {
      whenWaiting.run();
      file.lock();
    }
    return file;
  }

  public static void writeWhole(Path file, byte[] content) throws IOException {
    Path draft = file.resolveSibling("." + UUID.randomUUID() + ".draft");
    Path folder = requireNonNull(draft.toAbsolutePath().getParent());
    // Making a folder that exists costs an exception, and an SDK has thousands of chunks.
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Files.move(Files.write(draft, content), file, StandardCopyOption.ATOMIC_MOVE);
  }
}
