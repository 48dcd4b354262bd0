package io.sdkfactory.installer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.sdkfactory.store.Digest;
import io.sdkfactory.store.Trees;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.function.Function;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/**
 * Packs a folder as a self-extracting installer. The bytes depend on the names, content, link
 * targets and execute bits alone.
 */
public final class InstallerWriter {
  // Not the epoch, which tar warns of as implausible.
  private static final FileTime FIXED_TIME = FileTime.from(Instant.parse("2020-01-01T00:00:00Z"));

  private InstallerWriter() {}

  /**
   * Nothing may be writing to the folder. Links in it are stored, never followed.
   *
   * @param header the shell script, given the digest of the payload that will follow it
   * @param checkpoint called before each entry; it may throw to abandon the work
   */
  public static void write(
      Path tree, Function<Digest, String> header, Path installer, Runnable checkpoint)
      throws IOException {
    Path payload = installer.resolveSibling(installer.getFileName() + ".payload");
    try {
      MessageDigest hash = Digest.newHash();
      try (TarArchiveOutputStream tar =
          new TarArchiveOutputStream(
              new ParallelXzOutputStream(
                  new DigestOutputStream(Files.newOutputStream(payload), hash)),
              UTF_8.name())) {
        tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_GNU);
        tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_STAR);
        for (Path path : Trees.list(tree)) {
          checkpoint.run();
          if (!path.equals(tree)) {
            add(tar, path, "./" + tree.relativize(path));
          }
        }
      }
      Trees.writeReadable(installer, header.apply(Digest.of(hash)) + "MARKER:\n");
      try (OutputStream out = Files.newOutputStream(installer, StandardOpenOption.APPEND)) {
        Files.copy(payload, out);
      }
    } finally {
      Files.deleteIfExists(payload);
    }
  }

  private static void add(TarArchiveOutputStream tar, Path path, String name) throws IOException {
    BasicFileAttributes found =
        Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
    TarArchiveEntry entry;
    if (found.isSymbolicLink()) {
      entry = new TarArchiveEntry(name, TarArchiveEntry.LF_SYMLINK);
      entry.setLinkName(Files.readSymbolicLink(path).toString());
    } else if (found.isDirectory()) {
      entry = new TarArchiveEntry(name + "/");
    } else if (found.isRegularFile()) {
      entry = new TarArchiveEntry(name);
      entry.setSize(found.size());
    } else {
      throw new MalformedSdkException(name + " is not a file, a folder or a link");
    }
    entry.setMode(found.isRegularFile() && !Trees.isExecutable(path) ? 0644 : 0755);
    entry.setModTime(FIXED_TIME);
    entry.setNames("root", "root");
    tar.putArchiveEntry(entry);
    if (found.isRegularFile()) {
      Files.copy(path, tar);
    }
    tar.closeArchiveEntry();
  }
}
