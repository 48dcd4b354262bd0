package io.sdkfactory.installer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdUtils;
import org.jspecify.annotations.Nullable;

/** The archive in an installer: what follows its shell header, or all of a bare archive. */
final class Payload implements Closeable {
  private static final String MARKER = "\nMARKER:\n";
  private static final int MAX_HEADER_BYTES = 1 << 20;
  // Enough for xz -9, whose dictionary is 64 MiB.
  private static final int MAX_XZ_MEMORY_KIB = 96 * 1024;

  private final InputStream unpacked;
  private final ArchiveInputStream<?> archive;

  Payload(InputStream installer, long maxBytes) throws IOException {
    InputStream in = new BufferedInputStream(installer);
    if (peek(in)[0] == '#') {
      skipHeader(in);
    }
    byte[] magic = peek(in);
    if (ZipArchiveInputStream.matches(magic, magic.length)) {
      unpacked = in;
      archive = new ZipArchiveInputStream(in, UTF_8.name(), true, true);
    } else {
      unpacked = new CappedStream(decompress(in, magic), maxBytes, "the payload");
      archive = new TarArchiveInputStream(unpacked, UTF_8.name());
    }
  }

  @Nullable ArchiveEntry next() throws IOException {
    ArchiveEntry entry = archive.getNextEntry();
    if (entry == null) {
      // A compressor's checksum comes after the last entry.
      unpacked.transferTo(OutputStream.nullOutputStream());
    }
    return entry;
  }

  /** The content of the entry that {@link #next} gave. Do not close it. */
  InputStream content() {
    return archive;
  }

  static boolean isRegularFile(ArchiveEntry entry) {
    return entry instanceof TarArchiveEntry tar
        ? tar.getLinkFlag() == TarArchiveEntry.LF_NORMAL
            || tar.getLinkFlag() == TarArchiveEntry.LF_OLDNORM
        : !entry.isDirectory();
  }

  @Override
  public void close() throws IOException {
    archive.close();
  }

  private static InputStream decompress(InputStream in, byte[] magic) throws IOException {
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

  private static void skipHeader(InputStream in) throws IOException {
    int matched = 0;
    for (int count = 0; matched < MARKER.length(); count++) {
      int next = in.read();
      if (next < 0 || count > MAX_HEADER_BYTES) {
        throw new MalformedSdkException("the installer's header has no MARKER: line");
      }
      if (next == MARKER.charAt(matched)) {
        matched++;
      } else {
        matched = next == '\n' ? 1 : 0;
      }
    }
  }

  private static byte[] peek(InputStream in) throws IOException {
    in.mark(8);
    byte[] start = Arrays.copyOf(in.readNBytes(8), 8);
    in.reset();
    return start;
  }
}
