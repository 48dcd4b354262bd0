package io.sdkfactory.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import io.sdkfactory.core.installer.InstalledFiles;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.io.file.PathUtils;

/** What an installer left in a folder. All else there is the user's. */
record ShippedFiles(Path folder, Map<String, Stamp> stamps) {
  /** Starts the name of a folder that the user's files were moved to. */
  static final String KEPT = "KEPT-";

  // What Python and an eSDK's BitBake make, and can make again.
  private static final Set<String> BY_PYTHON = Set.of("__pycache__", "pyshtables.py");
  private static final Pattern BY_BITBAKE =
      Pattern.compile("tmp(-\\w+)?|cache|downloads|sstate-cache|(bitbake|hashserve)[.-].*");
  private static final long FOLDER = -1;
  private static final long LINK = -2;
  private static final long DOUBTED = -3;

  /** A link has a checksum of its target for a time, as few archives keep a link's own. */
  record Stamp(long size, long time) {
    static Stamp of(Path path) throws IOException {
      BasicFileAttributes file =
          Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
      if (file.isSymbolicLink()) {
        return new Stamp(LINK, Files.readSymbolicLink(path).toString().hashCode());
      }
      return file.isDirectory()
          ? new Stamp(FOLDER, 0)
          : new Stamp(file.size(), file.lastModifiedTime().toMillis());
    }

    boolean isFolder() {
      return size == FOLDER;
    }

    boolean stillFits(Stamp now) {
      return size == now.size && (size == LINK ? time == now.time : time >= now.time);
    }
  }

  private interface Visitor {
    /** Returns whether to look inside, if it is a folder. */
    boolean visit(String name, Stamp stamp) throws IOException;
  }

  static ShippedFiles none(Path folder) {
    return new ShippedFiles(folder, new HashMap<>());
  }

  static ShippedFiles allIn(Path folder) throws IOException {
    ShippedFiles all = none(folder);
    all.walk(folder, (name, stamp) -> all.stamps.put(name, stamp) == null);
    return all;
  }

  /** For a folder that has no list. Nobody can set a file's time of change back. */
  static ShippedFiles untouchedSince(Path folder, FileTime installed) throws IOException {
    ShippedFiles all = allIn(folder);
    ShippedFiles old = none(folder);
    for (String name : all.stamps.keySet()) {
      Object changed = Files.getAttribute(folder.resolve(name), "unix:ctime", NOFOLLOW_LINKS);
      if (((FileTime) changed).compareTo(installed) <= 0) {
        for (Path path = Path.of(name); path != null; path = path.getParent()) {
          old.stamps.computeIfAbsent(path.toString(), all.stamps::get);
        }
      }
    }
    return old;
  }

  static ShippedFiles read(Path folder, Path list) throws IOException {
    ShippedFiles shipped = none(folder);
    for (String entry : Files.readString(list).split("\0", -1)) {
      String[] parts = entry.split(" ", 3);
      if (parts.length == 3) {
        shipped.stamps.put(parts[2], new Stamp(Long.parseLong(parts[0]), Long.parseLong(parts[1])));
      }
    }
    return shipped;
  }

  void write(Path list) throws IOException {
    StringBuilder text = new StringBuilder();
    stamps.forEach(
        (name, stamp) ->
            text.append(stamp.size)
                .append(' ')
                .append(stamp.time)
                .append(' ')
                .append(name)
                .append('\0'));
    Cache.writeWhole(list, text.toString().getBytes(UTF_8));
  }

  /** Makes files count as changed, although their sizes and times do not show it. */
  ShippedFiles doubting(List<String> names) {
    names.forEach(name -> stamps.computeIfPresent(name, (same, stamp) -> new Stamp(DOUBTED, 0)));
    return this;
  }

  /** Lists what the user has added or changed. A folder that was added stands for all in it. */
  List<String> others() throws IOException {
    List<String> others = new ArrayList<>();
    walk(
        folder,
        (name, stamp) -> {
          Stamp shipped = stamps.get(name);
          boolean isShipped = shipped != null && shipped.stillFits(stamp);
          if (!isShipped) {
            others.add(name);
          }
          return isShipped;
        });
    return others;
  }

  /** Moves what the user has added or changed to a new folder within this one, and returns that. */
  Optional<Path> moveOthersAside() throws IOException {
    List<String> names = others();
    if (names.isEmpty()) {
      return Optional.empty();
    }
    Path kept =
        Files.createTempDirectory(folder, KEPT + LocalDate.now(ZoneId.systemDefault()) + "-");
    // A script goes last, as it shows that the folder holds an SDK.
    names.sort(Comparator.comparing(ShippedFiles::isScript));
    for (String name : names) {
      Path aside = kept.resolve(name);
      Files.createDirectories(requireNonNull(aside.getParent()));
      Files.move(folder.resolve(name), aside);
    }
    return Optional.of(kept);
  }

  /** Puts back each file that is not in the way of one of the SDK's, nor would pass for one. */
  void putBack(Path kept, Path to) throws IOException {
    if (!Files.exists(to, NOFOLLOW_LINKS) && !isScript(folder.relativize(to).toString())) {
      Files.move(kept, to);
    } else if (Files.isDirectory(kept, NOFOLLOW_LINKS) && Files.isDirectory(to, NOFOLLOW_LINKS)) {
      for (String name : requireNonNull(kept.toFile().list())) {
        putBack(kept.resolve(name), to.resolve(name));
      }
      if (PathUtils.isEmptyDirectory(kept)) {
        Files.delete(kept);
      }
    }
  }

  private static boolean isScript(String name) {
    return name.startsWith("environment-setup-");
  }

  /** Tells whether a shipped file has gone or changed, apart from those that devtool works on. */
  boolean isDamaged() throws IOException {
    Set<String> unfit = new HashSet<>(stamps.keySet());
    walk(
        folder,
        (name, stamp) -> {
          Stamp shipped = stamps.get(name);
          return shipped != null && shipped.stillFits(stamp) && unfit.remove(name);
        });
    if (stamps.containsKey(InstalledFiles.ESDK_MARK)) {
      unfit.removeIf(InstalledFiles.ESDK_WORK.asMatchPredicate());
    }
    return !unfit.isEmpty();
  }

  private void walk(Path within, Visitor visitor) throws IOException {
    boolean isEsdk =
        within.equals(folder) && Files.exists(folder.resolve(InstalledFiles.ESDK_MARK));
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(within)) {
      for (Path entry : entries) {
        String name = folder.relativize(entry).toString();
        if (name.startsWith(KEPT)
            || name.equals(Installation.UNFINISHED)
            || BY_PYTHON.contains(entry.getFileName().toString())
            || (isEsdk && BY_BITBAKE.matcher(name).matches())) {
          continue;
        }
        Stamp stamp = Stamp.of(entry);
        if (visitor.visit(name, stamp) && stamp.isFolder()) {
          walk(entry, visitor);
        }
      }
    }
  }
}
