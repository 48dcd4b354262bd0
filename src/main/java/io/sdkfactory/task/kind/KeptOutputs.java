package io.sdkfactory.task.kind;

import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.Trees;
import io.sdkfactory.engine.BuiltSdk;
import io.sdkfactory.platform.Chores;
import io.sdkfactory.platform.DataFolder;
import io.sdkfactory.platform.settings.Settings;
import io.sdkfactory.task.DiskSpace;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/**
 * Keeps the output of a build that failed its checks for a while, so that adding a waiver costs a
 * test and not a build. It is kept beside the caches, which an eSDK needs.
 */
@Singleton
final class KeptOutputs {
  private static final Logger LOG = Logger.getLogger(KeptOutputs.class);
  // No output's name starts with a dot.
  private static final String RECORD = ".record.json";

  private final Path root;
  private final Duration lifetime;
  private final DiskSpace disk;
  private final Clock clock;

  KeptOutputs(DataFolder data, Settings settings, DiskSpace disk, Clock clock) throws IOException {
    this.clock = clock;
    this.root = data.jobsFolder("kept");
    this.lifetime = settings.builds().keepFailedOutput();
    this.disk = disk;
  }

  /** What a build made, and which build that was. */
  record Output(String buildId, BuiltSdk sdk) {}

  /** An output, and the waivers that were not enough for it. */
  record Kept(Output output, List<String> waivers) {}

  void start(@Observes StartupEvent event, Chores chores) {
    chores.always("clearing kept outputs", Duration.ofSeconds(5), this::clear);
  }

  /**
   * Keeps an output if it can. The build has failed in any case, so a fault here is only logged.
   */
  void keep(Resolved build, Output output) {
    if (lifetime.isZero()) {
      return;
    }
    try {
      Path draft = Files.createTempDirectory(root, "draft");
      link(output.sdk(), build.work().workspace().product(), draft);
      Json.MAPPER.writeValue(
          draft.resolve(RECORD).toFile(), new Kept(output, build.work().spec().waivers()));
      discard(build);
      Files.move(draft, folderOf(build), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      LOG.warnf("Cannot keep the output of build %s: %s", output.buildId(), e);
    }
  }

  /**
   * Puts a kept output's files in the product folder, if this spec differs from that output's by a
   * new waiver.
   */
  Optional<Output> restore(Resolved build) throws IOException {
    Path folder = folderOf(build);
    Path product = build.work().workspace().product();
    if (!Files.exists(folder) || hasExpired(folder)) {
      return Optional.empty();
    }
    try {
      Kept kept = Json.MAPPER.readValue(folder.resolve(RECORD).toFile(), Kept.class);
      if (kept.waivers().containsAll(build.work().spec().waivers())) {
        return Optional.empty();
      }
      link(kept.output().sdk(), folder, product);
      return Optional.of(new Output(kept.output().buildId(), kept.output().sdk().in(product)));
    } catch (IOException e) {
      LOG.warnf("Cannot use the output kept in %s, so it is built again: %s", folder, e);
      for (Path linked : entriesOf(product)) {
        Files.delete(linked);
      }
      return Optional.empty();
    }
  }

  void discard(Resolved build) {
    try {
      Trees.delete(folderOf(build));
    } catch (IOException e) {
      LOG.warnf("Cannot delete a kept output: %s", e);
    }
  }

  /**
   * Deletes expired outputs. When the disk is low it deletes others too, so that builds can start.
   */
  private void clear() throws IOException {
    for (Path folder : entriesOf(root)) {
      if (hasExpired(folder) || !disk.allowsNewBuilds()) {
        Trees.delete(folder);
      }
    }
  }

  private boolean hasExpired(Path folder) {
    return keptAt(folder).plus(lifetime).isBefore(clock.instant());
  }

  /**
   * Returns an output's folder, named by a digest of the inputs and isolation that provenance
   * reports.
   */
  private Path folderOf(Resolved build) {
    Digest inputs = build.work().spec().withTests(null).inputDigest(build.lock());
    return root.resolve(Digest.of(inputs + " " + build.work().isolation()).hex());
  }

  private static void link(BuiltSdk sdk, Path from, Path to) throws IOException {
    for (Path file : sdk.in(from).files()) {
      Files.createLink(to.resolve(file.getFileName()), file);
    }
  }

  /** Lists a folder's entries, oldest first. */
  private static List<Path> entriesOf(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted(Comparator.comparing(KeptOutputs::keptAt)).toList();
    }
  }

  private static Instant keptAt(Path folder) {
    return Instant.ofEpochMilli(folder.toFile().lastModified());
  }
}
