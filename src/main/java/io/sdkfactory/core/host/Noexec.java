package io.sdkfactory.core.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** File systems that are mounted so that no program on them runs, as hardened hosts mount /tmp. */
public final class Noexec {
  private Noexec() {}

  /** Tells whether programs cannot be run from a folder. The folder has to be writable. */
  public static boolean holdsFor(Path folder) throws IOException {
    Path trial = Files.createTempFile(folder, ".sdk-factory", null);
    try {
      Files.setPosixFilePermissions(trial, PosixFilePermissions.fromString("rwx------"));
      return !Files.isExecutable(trial);
    } finally {
      Files.delete(trial);
    }
  }

  /**
   * Makes zstd load its library from a spare folder, if the temporary folder cannot be used for
   * that.
   */
  public static void keepZstdWorking(Path spareFolder) throws IOException {
    Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
    if (!Files.isWritable(temporary) || holdsFor(temporary)) {
      System.setProperty("ZstdTempFolder", Files.createDirectories(spareFolder).toString());
    }
  }
}
