package io.sdkfactory.core.installer;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.io.function.IOBiConsumer;
import org.apache.commons.io.input.CloseShieldInputStream;

/** Reads an archive that a job left, within the same limits as an installer's payload. */
public final class ArchiveFiles {
  private ArchiveFiles() {}

  /**
   * Hands over each entry of an installer's payload. It passes over a zip, which hides its links.
   */
  public static void forEachEntry(
      InputStream installer,
      long maxUnpackedBytes,
      IOBiConsumer<TarArchiveEntry, InputStream> reader)
      throws IOException {
    try (Payload payload = Payload.within(installer, maxUnpackedBytes, "the payload", () -> {})) {
      for (ArchiveEntry entry = payload.next();
          entry instanceof TarArchiveEntry tar;
          entry = payload.next()) {
        reader.accept(tar, payload.content());
      }
    }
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
