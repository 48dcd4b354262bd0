package io.sdkfactory.core.installer;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.sdkfactory.core.Trees;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;

/** Writes a plain installer, whose tar archive {@link InstallerPacker} has yet to compress. */
public final class InstallerWriter {
  private InstallerWriter() {}

  /**
   * Archives a folder, which nothing may be writing to. Links in it are stored, never followed. The
   * bytes depend on the names, content, link targets and execute bits alone.
   *
   * @param checkpoint called before each entry; it may throw to abandon the work
   */
  public static void write(Path tree, String header, Path installer, Runnable checkpoint)
      throws IOException {
    Trees.writeReadable(installer, header + "MARKER:\n");
    OutputStream file = Files.newOutputStream(installer, StandardOpenOption.APPEND);
    try (SteadyTar tar = new SteadyTar(new BufferedOutputStream(file, 1 << 20))) {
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
  }
}
