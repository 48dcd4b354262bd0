package io.sdkfactory.core.installer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.cpio.CpioArchiveEntry;
import org.apache.commons.compress.archivers.cpio.CpioArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.commons.lang3.math.NumberUtils;

/** Reads the files of a deb, ipk or rpm package in turn. The present one is this stream. */
public final class PackageFiles extends ProxyInputStream {
  private static final int RPM_LEAD_BYTES = 96;
  private static final int MAX_ENTRY_HEADER_BYTES = 256 * 1024;

  private final ArchiveInputStream<?> archive;
  private final byte[] discarded = new byte[1 << 16];
  private long headerBytesLeft = MAX_ENTRY_HEADER_BYTES;
  private String path = "";

  public PackageFiles(InputStream stored, long maxUnpackedBytes) throws IOException {
    super((InputStream) null);
    InputStream content = new BufferedInputStream(CloseShieldInputStream.wrap(stored), 1 << 16);
    boolean isRpm = Payload.peek(content)[0] != '!';
    InputStream plain =
        new ByteLimit(maxUnpackedBytes, "the package")
            .charging(isRpm ? payloadOfRpm(content) : dataOfDeb(content));
    archive =
        isRpm
            ? new CpioArchiveInputStream(guarded(plain), UTF_8.name())
            : new TarArchiveInputStream(guarded(plain), UTF_8.name());
    setReference(archive);
  }

  /** Moves to the next file that has content, and tells whether there is one. */
  public boolean next() throws IOException {
    ArchiveEntry entry;
    do {
      if (!path.isEmpty()) {
        IOUtils.copyLarge(archive, OutputStream.nullOutputStream(), discarded);
      }
      headerBytesLeft = MAX_ENTRY_HEADER_BYTES;
      entry = archive.getNextEntry();
      headerBytesLeft = Long.MAX_VALUE;
      path = entry == null ? "" : entry.getName().replaceFirst("^\\.?/?", "/");
    } while (entry != null && (entry.getSize() == 0 || isLink(entry)));
    return entry != null;
  }

  /** Returns the present file's absolute path. */
  public String path() {
    return path;
  }

  private static boolean isLink(ArchiveEntry entry) {
    return entry instanceof CpioArchiveEntry cpio && !cpio.isRegularFile();
  }

  /** The archives' readers hold an entry's long name in memory. */
  private InputStream guarded(InputStream bytes) {
    return new ProxyInputStream(bytes) {
      @Override
      protected void afterRead(int read) throws IOException {
        headerBytesLeft -= Math.max(0, read);
        if (headerBytesLeft < 0) {
          throw new MalformedSdkException("an entry's header in the package is too long");
        }
      }
    };
  }

  /** An ar member's header has 60 bytes, with its name first and its size in decimal at 48. */
  private static InputStream dataOfDeb(InputStream deb) throws IOException {
    deb.skipNBytes(8);
    while (true) {
      String header = new String(IOUtils.readFully(deb, 60), ISO_8859_1);
      long size = Math.max(0, NumberUtils.toLong(header.substring(48, 58).strip()));
      if (header.startsWith("data.tar")) {
        InputStream data = BoundedInputStream.builder().setInputStream(deb).setMaxCount(size).get();
        return header.startsWith("data.tar.") ? decompressed(data) : data;
      }
      deb.skipNBytes(size + size % 2);
    }
  }

  /** The signature header is padded to eight bytes, and the main one is not. */
  private static InputStream payloadOfRpm(InputStream rpm) throws IOException {
    DataInputStream headers = new DataInputStream(rpm);
    headers.skipNBytes(RPM_LEAD_BYTES);
    for (int unit : new int[] {8, 1}) {
      headers.skipNBytes(8);
      long size = 16L * headers.readInt() + headers.readInt();
      headers.skipNBytes(size + Math.floorMod(-size, unit));
    }
    return decompressed(rpm);
  }

  private static InputStream decompressed(InputStream bytes) throws IOException {
    return new CompressorStreamFactory(true, Payload.MAX_XZ_MEMORY_KIB)
        .createCompressorInputStream(new BufferedInputStream(bytes, 1 << 16));
  }
}
