package io.sdkfactory.core.installer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.sdkfactory.core.Trees;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.io.IOUtils;

/**
 * A tar archive whose bytes depend on names, content, link targets and execute bits alone. Everyone
 * can read what it holds.
 */
public final class SteadyTar implements Closeable {
  // The time is not the epoch, because tar warns that that is implausible.
  private static final FileTime FIXED_TIME = FileTime.from(Instant.parse("2020-01-01T00:00:00Z"));
  private static final int TYPE_BITS = 0170000;
  private static final int NAMED_PIPE = 0010000;

  private final TarArchiveOutputStream tar;
  private final byte[] buffer = new byte[256 << 10];

  public SteadyTar(OutputStream out) {
    tar = new TarArchiveOutputStream(out, UTF_8.name());
    tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_GNU);
    tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_STAR);
  }

  /**
   * Adds one entry. A link is stored, never followed, and a folder is stored without its contents.
   */
  public void add(Path path, String name) throws IOException {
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
    } else if (((int) Files.getAttribute(path, "unix:mode", NOFOLLOW_LINKS) & TYPE_BITS)
        == NAMED_PIPE) {
      entry = new TarArchiveEntry(name, TarArchiveEntry.LF_FIFO);
    } else {
      throw new MalformedSdkException(name + " is not a file, a folder, a link or a named pipe");
    }
    entry.setMode(found.isRegularFile() && !Trees.isExecutable(path) ? 0644 : 0755);
    entry.setModTime(FIXED_TIME);
    entry.setNames("root", "root");
    tar.putArchiveEntry(entry);
    if (found.isRegularFile()) {
      try (InputStream content = Files.newInputStream(path)) {
        IOUtils.copyLarge(content, tar, buffer);
      }
    }
    tar.closeArchiveEntry();
  }

  @Override
  public void close() throws IOException {
    tar.close();
  }
}
