package io.sdkfactory.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.Trees;
import io.sdkfactory.core.installer.ChunkIndex;
import io.sdkfactory.core.verify.Rejection;
import io.sdkfactory.core.verify.Statements;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the cache holds of each SDK, and the removal of those that were used longest ago. */
public record CachedSdks(Cache cache) {
  private static final String EDITORS = "editor-files";

  /**
   * One SDK's downloads and installations.
   *
   * @param sdk its id; empty if its download never finished, or its record is damaged
   * @param bytes those of its own files, and of the chunks that no SDK used later has
   */
  public record Entry(
      String sdk,
      String installer,
      long bytes,
      @JsonSerialize(using = ToStringSerializer.class) Instant lastUsed,
      @JsonIgnore List<Path> paths) {}

  /** A cache that cannot be written to is not pruned either, so a failure does not matter. */
  public void markUsed(Digest installer) {
    boolean unused =
        cache
            .pathOf(installer, Cache.Part.RECORD)
            .toFile()
            .setLastModified(System.currentTimeMillis());
  }

  /** Lists the cached SDKs, the most recently used first. */
  public List<Entry> list() throws IOException {
    Set<Path> counted = new HashSet<>();
    List<Entry> entries = new ArrayList<>();
    for (List<Path> own : ownPaths()) {
      List<Path> paths = new ArrayList<>(own);
      chunksOf(own).stream().filter(counted::add).forEach(paths::add);
      Optional<RemoteSdk> sdk =
          own.stream().filter(Cache.Part.RECORD::isIn).findAny().flatMap(CachedSdks::recordIn);
      entries.add(
          new Entry(
              sdk.map(RemoteSdk::id).orElse(""),
              sdk.map(found -> found.installer().name()).orElse(""),
              sizeOf(paths),
              lastUseOf(own),
              paths));
    }
    return entries;
  }

  /** Notes a file that names an SDK's folder to an editor, which uses it without the client. */
  public void noteEditorFile(Path file) throws IOException {
    String path = file.toAbsolutePath().toString();
    Cache.writeWhole(cache.file(EDITORS, Digest.of(path), ""), path.getBytes(UTF_8));
  }

  /**
   * Removes the oldest until the rest fit, and gives those. One that holds the user's files stays.
   *
   * @param spareUsed whether to spare what may be in use: since yesterday, or by an editor
   */
  public List<Entry> prune(long mostBytes, boolean spareUsed, Terminal terminal)
      throws IOException {
    Instant usedBefore = spareUsed ? Instant.now().minus(Duration.ofDays(1)) : Instant.MAX;
    // Measuring takes a walk of every file, which is wasted if nothing is old enough.
    if (ownPaths().stream().allMatch(own -> lastUseOf(own).isAfter(usedBefore))) {
      return List.of();
    }
    String editorFiles = spareUsed ? textOfEditorFiles() : "";
    List<Entry> removed = new ArrayList<>();
    long bytes = 0;
    for (Entry entry : list()) {
      bytes += entry.bytes();
      if (bytes > mostBytes
          && !entry.lastUsed().isAfter(usedBefore)
          && entry.paths().stream()
              .noneMatch(path -> editorFiles.contains("sdks/" + path.getFileName()))
          && remove(entry, terminal)) {
        removed.add(entry);
      }
    }
    return removed;
  }

  /** Lists the files that have been noted. Some may have gone since. */
  public List<Path> editorFiles() throws IOException {
    List<Path> files = new ArrayList<>();
    for (Path note : cache.list(EDITORS)) {
      files.add(Path.of(Files.readString(note)));
    }
    return files;
  }

  private String textOfEditorFiles() throws IOException {
    StringBuilder text = new StringBuilder();
    for (Path file : editorFiles()) {
      text.append(Files.isRegularFile(file) ? Files.readString(file, ISO_8859_1) : "");
    }
    return text.toString();
  }

  /** Installations come first among the paths, so the downloads of one that stays stay too. */
  private boolean remove(Entry entry, Terminal terminal) throws IOException {
    for (Path path : entry.paths()) {
      if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)
          && !path.toString().endsWith(Installation.KIT)) {
        Installation installation = new Installation(cache, path.toRealPath());
        try (Closeable unused = cache.lock(installation.folder().toString(), () -> {})) {
          List<String> users = installation.usersFiles();
          if (!users.isEmpty()) {
            terminal.note(
                "%s stays, as it holds files of yours, such as %s.".formatted(path, users.get(0)));
            return false;
          }
          installation.clear();
          Trees.delete(path);
          Files.deleteIfExists(installation.fileList());
        }
      } else {
        Trees.delete(path);
      }
    }
    return true;
  }

  /** Both a download's name and an installation's start with the installer's digest. */
  private List<List<Path>> ownPaths() throws IOException {
    Map<String, List<Path>> byDigest =
        Stream.concat(cache.list("sdks").stream(), cache.list("downloads").stream())
            .filter(file -> file.getFileName().toString().matches("[0-9a-f]{16}.*"))
            .collect(Collectors.groupingBy(file -> file.getFileName().toString().substring(0, 16)));
    return byDigest.values().stream()
        .sorted(Comparator.comparing(CachedSdks::lastUseOf).reversed())
        .toList();
  }

  /** A damaged record must not stop the cache from being listed or emptied. */
  private static Optional<RemoteSdk> recordIn(Path file) {
    try {
      return Optional.of(new RemoteSdk(Json.MAPPER.readTree(file.toFile())))
          .filter(sdk -> !sdk.files("installer").isEmpty());
    } catch (IOException | Failure damaged) {
      return Optional.empty();
    }
  }

  private List<Path> chunksOf(List<Path> own) {
    for (Path file : own.stream().filter(Cache.Part.INDEX::isIn).toList()) {
      try {
        ChunkIndex index =
            Statements.read(ChunkIndex.STATEMENT, Files.readAllBytes(file), ChunkIndex.class);
        return index.chunks().stream().map(new ChunkCache(cache)::fileOf).toList();
      } catch (IOException | Rejection damaged) {
        return List.of();
      }
    }
    return List.of();
  }

  private static Instant lastUseOf(List<Path> paths) {
    return Instant.ofEpochMilli(
        paths.stream().mapToLong(path -> path.toFile().lastModified()).max().orElse(0));
  }

  private static long sizeOf(List<Path> paths) throws IOException {
    long bytes = 0;
    for (Path path : paths) {
      for (Path file : Files.isDirectory(path) ? Trees.list(path) : List.of(path)) {
        bytes += Files.isSymbolicLink(file) ? 0 : file.toFile().length();
      }
    }
    return bytes;
  }
}
