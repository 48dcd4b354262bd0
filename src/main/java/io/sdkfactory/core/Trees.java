package io.sdkfactory.core;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IOPredicate;

/** Whole folders: copied, digested and deleted without following links. */
public final class Trees {
  private static final Set<PosixFilePermission> OPEN = PosixFilePermissions.fromString("rwxr-xr-x");
  private static final Set<PosixFilePermission> PLAIN =
      PosixFilePermissions.fromString("rw-r--r--");

  // This is in characters, which can take four bytes each. Linux allows 4096 bytes.
  private static final int DEEPEST_PATH = 800;

  private Trees() {}

  /** Copies a file or folder so that any user can read the copy, whatever the original's modes. */
  public static void copy(Path from, Path to) throws IOException {
    Files.createDirectories(to.getParent());
    Path source = from.toRealPath();
    for (Path original : list(source)) {
      Path copy = to.resolve(source.relativize(original));
      Files.copy(original, copy, NOFOLLOW_LINKS);
      if (!Files.isSymbolicLink(copy)) {
        Files.setPosixFilePermissions(copy, isExecutable(original) ? OPEN : PLAIN);
      }
    }
  }

  /**
   * Makes a tree whose files and links are hard links to another's. Each new folder is reported.
   */
  public static void link(Path from, Path to, IOConsumer<Path> madeFolder) throws IOException {
    madeFolder.accept(Files.createDirectories(to));
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(from)) {
      for (Path entry : entries) {
        if (Files.isDirectory(entry, NOFOLLOW_LINKS)) {
          link(entry, to.resolve(entry.getFileName()), madeFolder);
        } else {
          Files.createLink(to.resolve(entry.getFileName()), entry);
        }
      }
    }
  }

  /** Writes a file that any user can read, whatever the umask. */
  public static Path writeReadable(Path file, String content) throws IOException {
    return Files.setPosixFilePermissions(Files.writeString(file, content), PLAIN);
  }

  /**
   * Digests a folder's names, content, link targets and execute bits, but not its times or owners.
   */
  public static Digest digest(Path root) throws IOException {
    StringBuilder listing = new StringBuilder();
    for (Path entry : list(root)) {
      listing.append(root.relativize(entry)).append('\0').append(describe(entry)).append('\0');
    }
    return Digest.of(listing.toString());
  }

  public static void delete(Path tree) throws IOException {
    deleteFilesIf(tree, file -> true);
  }

  /** Deletes the files that pass a test, and the folders that this leaves empty. */
  public static void deleteFilesIf(Path tree, IOPredicate<Path> doomed) throws IOException {
    Deque<Path> tooDeep = new ArrayDeque<>();
    prune(tree, tree, doomed, tooDeep);
    if (!tooDeep.isEmpty()) {
      while (!tooDeep.isEmpty()) {
        prune(tree, tooDeep.removeFirst(), file -> true, tooDeep);
      }
      prune(tree, tree, doomed, tooDeep);
    }
  }

  /** A job can nest folders deeper than a path can name, so deep ones are first moved up. */
  private static boolean prune(Path root, Path path, IOPredicate<Path> doomed, Deque<Path> tooDeep)
      throws IOException {
    try {
      if (!Files.isDirectory(path, NOFOLLOW_LINKS)) {
        return doomed.test(path) && Files.deleteIfExists(path);
      }
      // Builds leave read-only folders behind.
      if (!Files.isWritable(path) || !Files.isReadable(path) || !Files.isExecutable(path)) {
        Files.setPosixFilePermissions(path, OPEN);
      }
      if (path.toString().length() - root.toString().length() > DEEPEST_PATH) {
        tooDeep.add(Files.move(path, root.resolve(".deep-" + UUID.randomUUID())));
        return true;
      }
      boolean emptied = true;
      try (DirectoryStream<Path> children = Files.newDirectoryStream(path)) {
        for (Path child : children) {
          emptied &= prune(root, child, doomed, tooDeep);
        }
      }
      return emptied && Files.deleteIfExists(path);
    } catch (NoSuchFileException gone) {
      return true;
    } catch (DirectoryNotEmptyException refilled) {
      return false;
    }
  }

  /** Lists the root and everything below it, in an order that depends on the names alone. */
  public static List<Path> list(Path root) throws IOException {
    try (Stream<Path> entries = Files.walk(root)) {
      return entries.sorted().toList();
    }
  }

  public static boolean isExecutable(Path entry) throws IOException {
    return Files.getPosixFilePermissions(entry, NOFOLLOW_LINKS)
        .contains(PosixFilePermission.OWNER_EXECUTE);
  }

  private static String describe(Path entry) throws IOException {
    if (Files.isSymbolicLink(entry)) {
      return "link " + Files.readSymbolicLink(entry);
    }
    if (Files.isDirectory(entry)) {
      return "folder";
    }
    return (isExecutable(entry) ? "program " : "file ") + Digest.ofFile(entry);
  }
}
