package io.sdkfactory.core.installer;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.io.function.IOBiConsumer;
import org.apache.commons.io.input.CloseShieldInputStream;

/** Reads an archive that a job left, within the same limits as an installer's payload. */
public final class ArchiveFiles {
  private ArchiveFiles() {}

  /** Opens the tar archive in an installer or a piece. A zip, which hides its links, gives none. */
  public static Optional<InputStream> tarIn(InputStream installer) throws IOException {
    InputStream in = new BufferedInputStream(installer, 1 << 16);
    if (Payload.peek(in)[0] == '#') {
      InstallerHeader.read(in);
    }
    byte[] magic = Payload.peek(in);
    return ZipArchiveInputStream.matches(magic, magic.length)
        ? Optional.empty()
        : Optional.of(Payload.decompress(in, magic));
  }

  /** Hands over each file's path and content. Anything but files and folders is refused. */
  public static void forEach(
      InputStream archive,
      long maxUnpackedBytes,
      Runnable checkpoint,
      IOBiConsumer<String, InputStream> reader)
      throws IOException {
    try (Payload payload = Payload.within(archive, maxUnpackedBytes, "the archive", checkpoint)) {
      for (ArchiveEntry entry = payload.next(); entry != null; entry = payload.next()) {
        String path = PayloadWalk.safeName(entry);
        if (Payload.isRegularFile(entry)) {
          reader.accept(path, CloseShieldInputStream.wrap(payload.content()));
        } else if (!entry.isDirectory()) {
          throw new MalformedSdkException(path + " is not a regular file");
        }
      }
    }
  }
}
