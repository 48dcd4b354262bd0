package io.sdkfactory.core.installer;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.Trees;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.function.Function;

/**
 * Packs a folder as a self-extracting installer. The bytes depend on the names, content, link
 * targets and execute bits alone.
 */
public final class InstallerWriter {
  private InstallerWriter() {}

  /**
   * Packs a folder, which nothing may be writing to. Links in it are stored, never followed.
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
      try (SteadyTar tar =
          new SteadyTar(
              new ParallelXzOutputStream(
                  new DigestOutputStream(Files.newOutputStream(payload), hash)))) {
        for (Path path : Trees.list(tree)) {
          checkpoint.run();
          String name = "./" + tree.relativize(path);
          if (Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS).isOther()) {
            throw new MalformedSdkException(name + " is not a file, a folder or a link");
          }
          if (!path.equals(tree)) {
            tar.add(path, name);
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
}
