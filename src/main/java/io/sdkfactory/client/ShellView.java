package io.sdkfactory.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.core.Digest;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;

/**
 * A folder of links by which a project's shells see its SDK. Adding a package turns the links, so
 * an open shell and its build folders go on working. Another base gets another folder.
 */
public record ShellView(Path folder) {
  public static ShellView of(Cache cache, Path lockFile, LockFile lock) throws IOException {
    String name = Digest.of(lockFile.toRealPath() + " " + lock.origin()).hex();
    Path views = Files.createDirectories(cache.root().resolve("shells/sdks")).toRealPath();
    return new ShellView(views.resolve(name.substring(0, 16) + "-" + name.substring(16, 20)));
  }

  public void turnTo(Path sdk) throws IOException {
    Files.createDirectories(folder);
    List<Path> scripts = Installation.scriptsIn(sdk);
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(sdk)) {
      for (Path entry : entries) {
        Path own = folder.resolve(entry.getFileName());
        if (scripts.contains(entry)) {
          String text = Files.readString(entry, ISO_8859_1);
          Cache.writeWhole(own, text.replace(bytewise(sdk), bytewise(folder)).getBytes(ISO_8859_1));
        } else {
          Path draft = Files.createSymbolicLink(folder.resolve("." + UUID.randomUUID()), entry);
          Files.move(draft, own, StandardCopyOption.ATOMIC_MOVE);
        }
      }
    }
  }

  private static String bytewise(Path path) {
    return new String(path.toString().getBytes(UTF_8), ISO_8859_1);
  }
}
