package io.sdkfactory.engine.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A folder that jobs write to. Only regular files come out of it, and no link is followed. */
public record UntrustedFolder(Path root) {

  /**
   * Opens a file below the root. Each step is relative to a folder that is already open, so this
   * holds even while a job is swapping folders for links.
   */
  public SeekableByteChannel open(String relativePath) throws IOException {
    List<Path> names = names(relativePath);
    try (DirectoryStream<Path> top = Files.newDirectoryStream(root)) {
      if (!(top instanceof SecureDirectoryStream<Path> secure)) {
        throw new IOException("The file system of " + root + " cannot open files safely");
      }
      return open(secure, names, relativePath);
    }
  }

  public String readText(String relativePath, int maxBytes) throws IOException {
    try (InputStream content = Channels.newInputStream(open(relativePath))) {
      byte[] bytes = content.readNBytes(maxBytes + 1);
      if (bytes.length > maxBytes) {
        throw new Refusal(relativePath, "is larger than " + maxBytes + " bytes");
      }
      return new String(bytes, UTF_8);
    }
  }

  /** Returns a folder below the root, checked for links. The check holds only while no job runs. */
  public Path folder(String relativePath) throws IOException {
    Path folder = root;
    for (Path name : names(relativePath)) {
      folder = folder.resolve(name);
      if (!Files.readAttributes(folder, BasicFileAttributes.class, NOFOLLOW_LINKS).isDirectory()) {
        throw new Refusal(relativePath, "is not a plain folder");
      }
    }
    return folder;
  }

  /**
   * Makes a hard link to a file from outside. No job may run in this folder then, or ever again.
   */
  public void linkOut(String relativePath, Path target) throws IOException {
    open(relativePath).close();
    Files.createLink(target, root.resolve(relativePath));
  }

  private static SeekableByteChannel open(
      SecureDirectoryStream<Path> folder, List<Path> names, String shown) throws IOException {
    Path name = names.get(0);
    BasicFileAttributes found =
        folder
            .getFileAttributeView(name, BasicFileAttributeView.class, NOFOLLOW_LINKS)
            .readAttributes();
    if (names.size() == 1) {
      if (!found.isRegularFile()) {
        throw new Refusal(shown, "is not a regular file");
      }
      return folder.newByteChannel(name, Set.of(StandardOpenOption.READ, NOFOLLOW_LINKS));
    }
    if (!found.isDirectory()) {
      throw new Refusal(shown, "does not lie in a plain folder");
    }
    try (SecureDirectoryStream<Path> below = folder.newDirectoryStream(name, NOFOLLOW_LINKS)) {
      return open(below, names.subList(1, names.size()), shown);
    }
  }

  private static List<Path> names(String relativePath) throws Refusal {
    List<Path> names = new ArrayList<>();
    for (String name : relativePath.split("/", -1)) {
      if (name.isEmpty() || name.equals(".") || name.equals("..") || name.indexOf('\0') >= 0) {
        throw new Refusal(relativePath, "is not a plain relative path");
      }
      names.add(Path.of(name));
    }
    return names;
  }

  /** Something is there, but it is not safe to read. */
  public static final class Refusal extends IOException {
    public Refusal(String path, String reason) {
      super(path + " " + reason);
    }
  }
}
