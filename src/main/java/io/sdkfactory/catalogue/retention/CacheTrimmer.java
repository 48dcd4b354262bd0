package io.sdkfactory.catalogue.retention;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import io.quarkus.runtime.configuration.MemorySize;
import io.sdkfactory.core.Trees;
import io.sdkfactory.core.wire.Amount;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.platform.DataFolder;
import io.sdkfactory.platform.settings.Settings;
import io.sdkfactory.task.Builds;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** Removes cached files that have not been used for long, or the least lately used. */
@Singleton
final class CacheTrimmer {
  private static final int BATCH = 200;

  private final Path root;
  private final DataFolder data;
  private final Builds builds;
  private final Settings.RetentionSettings settings;
  private final Clock clock;

  CacheTrimmer(DataFolder data, Builds builds, Settings settings, Clock clock) throws IOException {
    this.clock = clock;
    this.root = data.jobsFolder("caches");
    this.data = data;
    this.builds = builds;
    this.settings = settings.retention();
  }

  /** What was removed, and the projects that were left alone because they have a build running. */
  record Result(Amount trimmed, List<String> busy) {}

  /**
   * A unit that is removed as a whole, such as an sstate object, a download, or a repository's
   * clone.
   */
  private record Entry(Path path, long bytes, Instant lastUsed) {}

  Result trim(boolean dryRun) throws IOException {
    Amount trimmed = Amount.NONE;
    List<String> busy = new ArrayList<>();
    boolean hasRules = settings.cacheDays().isPresent() || settings.maxCacheSize().isPresent();
    for (Path project : hasRules ? children(root) : List.<Path>of()) {
      String name = project.getFileName().toString();
      List<Entry> doomed = new ArrayList<>();
      boolean idle = builds.whileIdle(name, () -> {});
      if (idle) {
        doomed.addAll(surplus(project));
      }
      for (int from = 0; idle && from < doomed.size(); from += BATCH) {
        List<Entry> batch = doomed.subList(from, Math.min(doomed.size(), from + BATCH));
        idle = dryRun || remove(name, batch);
        for (Entry entry : idle ? batch : List.<Entry>of()) {
          trimmed = trimmed.plusOne(entry.bytes());
        }
      }
      if (!idle) {
        busy.add(name);
      }
    }
    return new Result(trimmed, busy);
  }

  /**
   * Removes entries while no build of the project can start, as a build needs its downloads from
   * one step to the next.
   */
  private boolean remove(String project, List<Entry> entries) throws IOException {
    // All replicas share this folder. It is emptied whole, so that what a crash left goes too.
    Path trash = data.jobsFolder("trash");
    try {
      return builds.whileIdle(
          project, () -> entries.forEach(entry -> moveInto(trash, entry.path())));
    } finally {
      try (DirectoryStream<Path> thrownAway = Files.newDirectoryStream(trash)) {
        for (Path entry : thrownAway) {
          Trees.delete(entry);
        }
      }
    }
  }

  private static void moveInto(Path trash, Path path) {
    try {
      // A build may have put a link in a folder's place since the cache was listed.
      Path folder = requireNonNull(path.getParent());
      if (folder.toRealPath().equals(folder)) {
        Files.move(
            path, trash.resolve(UUID.randomUUID().toString()), StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      Logger.getLogger(CacheTrimmer.class).warnf("Cannot trim %s: %s", path, e);
    }
  }

  private List<Entry> surplus(Path project) throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (Caches.Tier tier : Caches.Tier.values()) {
      Path caches = project.resolve(tier.prefix());
      entries.addAll(filesIn(caches.resolve("sstate")));
      entries.addAll(filesIn(caches.resolve("hashes")));
      entries.addAll(filesIn(caches.resolve("parse")));
      entries.addAll(filesIn(caches.resolve("decoded")));
      for (Path reference : children(caches.resolve("git"))) {
        entries.add(sumOf(reference));
      }
      for (Path download : children(caches.resolve("downloads"))) {
        for (Path unit : download.endsWith("git2") ? children(download) : List.of(download)) {
          entries.add(sumOf(unit));
        }
      }
    }
    entries.sort(Comparator.comparing(Entry::lastUsed).reversed());
    Instant oldest =
        settings
            .cacheDays()
            .map(days -> clock.instant().minus(Duration.ofDays(days)))
            .orElse(Instant.MIN);
    long room = settings.maxCacheSize().map(MemorySize::asLongValue).orElse(Long.MAX_VALUE);
    List<Entry> surplus = new ArrayList<>();
    for (Entry entry : entries) {
      room -= entry.bytes();
      if (room < 0 || entry.lastUsed().isBefore(oldest)) {
        surplus.add(entry);
      }
    }
    return surplus;
  }

  private static Entry sumOf(Path unit) throws IOException {
    List<Entry> files = filesIn(unit);
    return new Entry(
        unit,
        files.stream().mapToLong(Entry::bytes).sum(),
        files.stream().map(Entry::lastUsed).max(Comparator.naturalOrder()).orElse(Instant.EPOCH));
  }

  private static List<Entry> filesIn(Path tree) throws IOException {
    List<Entry> files = new ArrayList<>();
    Files.walkFileTree(
        tree,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes found) {
            FileTime used =
                Collections.max(List.of(found.lastAccessTime(), found.lastModifiedTime()));
            files.add(new Entry(file, found.size(), used.toInstant()));
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException absentOrUnreadable) {
            return FileVisitResult.CONTINUE;
          }
        });
    return files;
  }

  private static List<Path> children(Path folder) throws IOException {
    if (!Files.isDirectory(folder, NOFOLLOW_LINKS)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    }
  }
}
