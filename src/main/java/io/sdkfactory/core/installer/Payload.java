package io.sdkfactory.core.installer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdUtils;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The archive in an installer: what follows its shell header, or all of a bare archive. Closing it
 * leaves the installer's stream open.
 */
final class Payload implements Closeable {
  // Enough for xz -9, whose dictionary is 64 MiB.
  static final int MAX_XZ_MEMORY_KIB = 96 * 1024;
  // The tar reader holds an entry's long name and extended headers in memory.
  private static final int MAX_ENTRY_HEADER_BYTES = 256 * 1024;
  private static final int MAX_EXTENDED_HEADERS = 64;
  private static final int BUFFER_BYTES = 64 * 1024;

  private final InstallerHeader header;
  private final InputStream unpacked;
  private final ArchiveInputStream<?> archive;
  private final ByteLimit contents;
  private final byte[] discarded = new byte[BUFFER_BYTES];
  private @Nullable ByteLimit entryHeader;
  private long contentBytes;
  private long streamBytes;
  private long entryStart;
  private boolean isInEntry;

  /** A quicker way to an archive than decompressing the installer's stream, where there is one. */
  interface Shortcut {
    Shortcut NONE = offset -> Optional.empty();

    Optional<InputStream> archiveAt(long offset) throws IOException;
  }

  /**
   * Opens a payload. It takes two limits, because padding swells only the stream, and sparse files
   * swell only the contents.
   *
   * @param checkpoint called as bytes come; it may throw to abandon the work
   */
  Payload(
      InputStream installer,
      Shortcut shortcut,
      ByteLimit stream,
      ByteLimit contents,
      Runnable checkpoint)
      throws IOException {
    InputStream in = new BufferedInputStream(CloseShieldInputStream.wrap(installer), BUFFER_BYTES);
    header = peek(in)[0] == '#' ? InstallerHeader.read(in) : InstallerHeader.NONE;
    byte[] magic = peek(in);
    boolean zip = ZipArchiveInputStream.matches(magic, magic.length);
    this.contents = contents;
    Optional<InputStream> quicker =
        zip ? Optional.of(in) : shortcut.archiveAt(header.text().length());
    unpacked =
        stream.charging(
            new ProxyInputStream(quicker.isPresent() ? quicker.get() : decompress(in, magic)) {
              @Override
              protected void afterRead(int read) throws IOException {
                checkpoint.run();
                streamBytes += Math.max(0, read);
                if (entryHeader != null) {
                  entryHeader.charge(Math.max(0, read));
                }
              }
            });
    archive =
        zip
            ? new ZipArchiveInputStream(unpacked, UTF_8.name())
            : new TarArchiveInputStream(unpacked, UTF_8.name());
  }

  /** Opens a payload that has limits of its own. */
  static Payload within(InputStream installer, long maxBytes, String what, Runnable checkpoint)
      throws IOException {
    ByteLimit stream = new ByteLimit(maxBytes, what);
    return new Payload(installer, Shortcut.NONE, stream, new ByteLimit(maxBytes, what), checkpoint);
  }

  InstallerHeader header() {
    return header;
  }

  /** Returns the bytes of all the entries so far. */
  long contentBytes() {
    return contentBytes;
  }

  /** Returns where in a tar archive the present entry starts, or after the last one its ending. */
  long entryStart() {
    return entryStart;
  }

  /** Passes over what is left of the present entry, and returns the next, or null at the end. */
  @Nullable ArchiveEntry next() throws IOException {
    if (isInEntry) {
      discard(content());
    }
    entryStart = streamBytes + Math.floorMod(-streamBytes, TarConstants.DEFAULT_RCDSIZE);
    // A zip's headers cannot be long, and its reader passes the whole central directory in one
    // step.
    if (archive instanceof TarArchiveInputStream) {
      entryHeader = new ByteLimit(MAX_ENTRY_HEADER_BYTES, "an entry's header");
    }
    ArchiveEntry entry = archive.getNextEntry();
    entryHeader = null;
    isInEntry = entry != null;
    if (entry == null) {
      // A compressor's checksum comes after the last entry.
      discard(unpacked);
    } else if (entry instanceof TarArchiveEntry tar
        && tar.getExtraPaxHeaders().size() > MAX_EXTENDED_HEADERS) {
      throw new MalformedSdkException(
          "an entry has over " + MAX_EXTENDED_HEADERS + " extended headers");
    }
    return entry;
  }

  /** Returns the content of the entry that {@link #next} gave. Do not close it. */
  InputStream content() {
    return contents.charging(
        new ProxyInputStream(archive) {
          @Override
          protected void afterRead(int read) {
            contentBytes += Math.max(0, read);
          }
        });
  }

  static boolean isRegularFile(ArchiveEntry entry) {
    return entry instanceof TarArchiveEntry tar
        ? tar.getLinkFlag() == TarArchiveEntry.LF_NORMAL
            || tar.getLinkFlag() == TarArchiveEntry.LF_OLDNORM
        : !entry.isDirectory();
  }

  static boolean isNamedPipe(ArchiveEntry entry) {
    return entry instanceof TarArchiveEntry tar && tar.isFIFO();
  }

  @Override
  public void close() throws IOException {
    archive.close();
  }

  private void discard(InputStream rest) throws IOException {
    IOUtils.copyLarge(rest, OutputStream.nullOutputStream(), discarded);
  }

  static InputStream decompress(InputStream in, byte[] magic) throws IOException {
    if (XZCompressorInputStream.matches(magic, magic.length)) {
      return XZCompressorInputStream.builder()
          .setInputStream(in)
          .setDecompressConcatenated(true)
          .setMemoryLimitKiB(MAX_XZ_MEMORY_KIB)
          .get();
    }
    if (ZstdUtils.matches(magic, magic.length)) {
      return new ZstdCompressorInputStream(in);
    }
    throw new MalformedSdkException("the payload is not tar.xz, tar.zst or zip");
  }

  static byte[] peek(InputStream in) throws IOException {
    in.mark(8);
    byte[] start = Arrays.copyOf(in.readNBytes(8), 8);
    in.reset();
    return start;
  }
}
