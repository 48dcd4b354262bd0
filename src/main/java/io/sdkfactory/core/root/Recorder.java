package io.sdkfactory.core.root;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNullElse;

import io.sdkfactory.core.elf.Elf;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Snapshot} from a root's files, which may come in any order. */
public final class Recorder {
  private static final Pattern LIBRARY = Pattern.compile("(?s).*\\.so(\\.[^/]*)?");
  private static final Pattern SETTING =
      Pattern.compile("/etc/(ld\\.so\\.(cache|preload)|ld-musl-\\w+\\.path)");
  private static final Pattern STATUS = Pattern.compile("/(var|usr)/lib/(dpkg|opkg)/status");
  private static final Pattern FILE_LIST =
      Pattern.compile("/(?:var|usr)/lib/(?:dpkg|opkg)/info/([^/:]+)(?::\\w+)?\\.list");
  // Every link could lead to a folder of libraries, but none in these places does.
  private static final Pattern PASSED_OVER =
      Pattern.compile("(?s)/(proc|sys|dev|run|tmp|usr/(share|include|src|lib/debug))(/.*)?");
  private static final int MAX_TEXT_BYTES = 32 << 20;

  private final Snapshot found =
      new Snapshot(
          List.of(), null, new TreeMap<>(), new TreeMap<>(), new TreeMap<>(), new TreeMap<>());
  private final List<Installed> packages = new ArrayList<>();
  private final List<String> damaged = new ArrayList<>();
  private long charactersLeft = Snapshot.MAX_BYTES * 3L / 4;

  public Recorder addFolder(Path root) throws IOException {
    return addFolder(root, root);
  }

  /** Adds what lies in one folder of a root. It follows no link. */
  Recorder addFolder(Path root, Path folder) throws IOException {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        String path = "/" + root.relativize(entry);
        BasicFileAttributes kind =
            Files.readAttributes(entry, BasicFileAttributes.class, NOFOLLOW_LINKS);
        if (kind.isSymbolicLink()) {
          addLink(path, Files.readSymbolicLink(entry).toString());
        } else if (kind.isRegularFile() && isWanted(path)) {
          addFile(path, entry);
        } else if (kind.isDirectory()
            && !PASSED_OVER.matcher(path).matches()
            && Files.isReadable(entry)) {
          addFolder(root, entry);
        }
      }
    }
    return this;
  }

  /**
   * Adds a tar archive, and reads no further than its end.
   *
   * @param prefix the folder of the archive that is the root, such as {@code /}
   * @param draft a file to work in, as an ELF file cannot be read from start to end
   */
  public Recorder addArchive(InputStream archive, String prefix, Path draft) throws IOException {
    TarArchiveInputStream tar =
        new TarArchiveInputStream(archive, TarConstants.DEFAULT_RCDSIZE, UTF_8.name());
    try {
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        add(entry, tar, prefix, draft);
      }
    } finally {
      Files.deleteIfExists(draft);
    }
    return this;
  }

  private void add(TarArchiveEntry entry, InputStream content, String prefix, Path draft)
      throws IOException {
    String path = within(prefix, entry.getName());
    if (entry.isSymbolicLink() && !path.isEmpty()) {
      addLink(path, entry.getLinkName());
    } else if (entry.isLink() && isWanted(path)) {
      addLink(path, within(prefix, entry.getLinkName()));
    } else if (entry.isFile() && isWanted(path)) {
      try (OutputStream out = Files.newOutputStream(draft)) {
        IOUtils.copy(content, out, 1 << 16);
      }
      addFile(path, draft);
    }
  }

  /** Adds the snapshot of another part of the same root. */
  public void add(Snapshot part) throws IOException {
    for (Map.Entry<String, Elf> library : part.libraries().entrySet()) {
      addLibrary(library.getKey(), library.getValue());
    }
    found.links().putAll(part.links());
    found.others().putAll(part.others());
    found.owners().putAll(part.owners());
  }

  public void addOwner(String path, String name) {
    if (LIBRARY.matcher(path).matches()) {
      found.owners().put(path, name);
    }
  }

  /** Lists the libraries that no loader could read, and that are left out. */
  public List<String> damaged() {
    return damaged;
  }

  public Snapshot finish(@Nullable List<String> features) {
    return new Snapshot(
        packages, features, found.libraries(), found.links(), found.others(), found.owners());
  }

  private static String within(String prefix, String name) {
    String path =
        requireNonNullElse(
            FilenameUtils.normalizeNoEndSeparator("/" + StringUtils.stripStart(name, "/")), "");
    return path.startsWith(prefix) ? path.substring(prefix.length() - 1) : "";
  }

  private static boolean isWanted(String path) {
    return Stream.of(LIBRARY, SETTING, STATUS, FILE_LIST)
            .anyMatch(form -> form.matcher(path).matches())
        && !PASSED_OVER.matcher(path).matches();
  }

  private void addLink(String path, String target) throws IOException {
    if (!PASSED_OVER.matcher(path).matches()) {
      charge(path.length() + target.length());
      found.links().put(path, target);
    }
  }

  private void addFile(String path, Path file) throws IOException {
    Matcher list = FILE_LIST.matcher(path);
    if (SETTING.matcher(path).matches()) {
      charge(2 * Files.size(file));
      found.others().put(path, Files.readAllBytes(file));
    } else if (list.matches()) {
      // opkg follows a path with its mode.
      textOf(path, file)
          .lines()
          .forEach(line -> addOwner(StringUtils.substringBefore(line, "\t"), list.group(1)));
    } else if (STATUS.matcher(path).matches()) {
      addStatus(path, textOf(path, file));
    } else {
      found.others().put(path, new byte[0]);
      try {
        Optional<Elf> library = Elf.read(file);
        if (library.isPresent()) {
          found.others().remove(path);
          addLibrary(path, library.get());
        }
      } catch (Elf.Malformed e) {
        damaged.add(path + " " + e.getMessage());
      }
    }
  }

  private void addStatus(String path, String text) {
    try {
      packages.addAll(text.isBlank() ? List.of() : PackageList.parse(text));
    } catch (IllegalArgumentException e) {
      damaged.add(path + " cannot be read: " + e.getMessage());
    }
  }

  private void addLibrary(String path, Elf library) throws IOException {
    charge(1000 + library.offers().length() + library.wants().length());
    found.libraries().put(path, library);
  }

  private void charge(long characters) throws IOException {
    charactersLeft -= characters;
    if (charactersLeft < 0) {
      throw new IOException("Its libraries have more than 72 MiB of symbols.");
    }
  }

  private static String textOf(String path, Path file) throws IOException {
    if (Files.size(file) > MAX_TEXT_BYTES) {
      throw new IOException(path + " is larger than 32 MiB.");
    }
    return new String(Files.readAllBytes(file), UTF_8);
  }
}
