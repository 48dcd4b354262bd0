package io.sdkfactory.catalogue.artifact.debug;

import static io.sdkfactory.catalogue.artifact.ArtifactKind.DEBUG;
import static io.sdkfactory.catalogue.artifact.debug.DebugIndex.nameOf;

import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.installer.MalformedSdkException;
import io.sdkfactory.core.installer.PackageFiles;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.platform.DataFolder;
import io.sdkfactory.platform.access.Scope;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.Blobs;
import io.sdkfactory.platform.settings.Settings;
import jakarta.inject.Singleton;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.ArchiveException;
import org.apache.commons.compress.compressors.CompressorException;
import org.jboss.logging.Logger;

/**
 * Finds files by build id. Only whole packages are stored, which SDKs and feeds share, and a file
 * is taken out of its package when it is asked for.
 */
@Singleton
public record DebugFiles(Artifacts artifacts, Blobs blobs, DataFolder data, Settings settings) {
  /** The archive of packages that a build left, until they have been read. */
  public static final String UNREAD = "unread";

  /** Starts the name of each package of an SDK. */
  public static final String PACKAGE = "package/";

  // Decoding takes a processor and a good part of the heap, and any reader can ask for it.
  private static final Semaphore DECODERS = new Semaphore(2, true);
  private static final int MOST_HOLDERS = 20;

  /** Returns the files by which an SDK offers what a package holds. */
  public Map<String, Blob> offersOf(String project, Blob stored, Runnable checkpoint)
      throws IOException {
    Optional<Blob> known = artifacts.newestServed(DEBUG, project, indexOf(stored));
    Blob index =
        known.isPresent() && blobs.keep(known.get())
            ? known.get()
            : blobs.put(Json.MAPPER.writeValueAsBytes(read(stored, checkpoint)));
    Map<String, Blob> files = new HashMap<>(Map.of(indexOf(stored), index));
    pathsIn(index).keySet().forEach(name -> files.put(name, stored));
    return files;
  }

  /** Returns a package that an SDK has under this name, if it is trusted as these caches are. */
  public Optional<Blob> kept(Caches caches, String name) throws IOException {
    for (Caches tier : caches.readable()) {
      Optional<Blob> found = artifacts.oldestServed(DEBUG, tier, name).map(Map.Entry::getValue);
      if (found.isPresent() && blobs.keep(found.get())) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** Opens a build id's {@code executable} or its {@code debuginfo}. */
  public Optional<FileChannel> open(String project, String buildId, String kind)
      throws IOException {
    String name = nameOf(buildId, kind);
    Map.Entry<String, Blob> held = holder(project, buildId, name).orElse(null);
    Optional<Blob> index =
        Optional.ofNullable(held)
            .flatMap(one -> artifacts.file(DEBUG, one.getKey(), indexOf(one.getValue())));
    return held == null || index.isEmpty()
        ? Optional.empty()
        : extract(held.getValue(), pathsIn(index.get()).getOrDefault(name, ""));
  }

  /** Opens a source file of the SDK that has a build id's debug information. */
  public Optional<FileChannel> openSource(String project, String buildId, String path)
      throws IOException {
    Optional<Blob> stored =
        holder(project, buildId, nameOf(buildId, DebugIndex.DEBUG_INFO))
            .flatMap(
                held ->
                    DebugIndex.nameOfSource(path)
                        .flatMap(name -> artifacts.file(DEBUG, held.getKey(), name)));
    return stored.isPresent() ? extract(stored.get(), path) : Optional.empty();
  }

  /** Returns the SDKs that have the most of these build ids, each with those that it has. */
  public Map<String, List<String>> holders(Scope scope, List<String> buildIds) {
    List<String> names = buildIds.stream().map(id -> nameOf(id, DebugIndex.EXECUTABLE)).toList();
    Map<String, List<String>> found = artifacts.holders(DEBUG, scope, names, MOST_HOLDERS);
    found.replaceAll((sdk, held) -> held.stream().map(name -> name.split("/", 2)[0]).toList());
    return found;
  }

  /** A layer can forge a build id, so only the most trusted builds that know it are asked. */
  private Optional<Map.Entry<String, Blob>> holder(String project, String buildId, String name) {
    List<Caches> tiers = Caches.of(project).readable();
    for (int i = tiers.size() - 1; i >= 0; i--) {
      Caches tier = tiers.get(i);
      if (Stream.of(DebugIndex.EXECUTABLE, DebugIndex.DEBUG_INFO)
          .anyMatch(
              kind -> artifacts.oldestServed(DEBUG, tier, nameOf(buildId, kind)).isPresent())) {
        return artifacts.oldestServed(DEBUG, tier, name);
      }
    }
    return Optional.empty();
  }

  private Optional<FileChannel> extract(Blob stored, String path) throws IOException {
    Path draft = data.newDraft();
    DECODERS.acquireUninterruptibly();
    try (InputStream content = blobs.open(stored);
        PackageFiles files = filesOf(content)) {
      while (files.next()) {
        if (files.path().equals(path)) {
          Files.copy(files, draft, StandardCopyOption.REPLACE_EXISTING);
          return Optional.of(FileChannel.open(draft, StandardOpenOption.READ));
        }
      }
      return Optional.empty();
    } finally {
      DECODERS.release();
      Files.deleteIfExists(draft);
    }
  }

  private DebugIndex read(Blob stored, Runnable checkpoint) throws IOException {
    Path draft = data.newDraft();
    try (InputStream content = blobs.open(stored);
        PackageFiles files = filesOf(content)) {
      return DebugIndex.of(files, draft, checkpoint);
    } catch (MalformedSdkException | CompressorException | ArchiveException | EOFException e) {
      Logger.getLogger(DebugFiles.class)
          .warnf("Cannot read the package %s: %s", stored.digest(), e);
      return new DebugIndex(Map.of());
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private PackageFiles filesOf(InputStream stored) throws IOException {
    return new PackageFiles(stored, settings.builds().maxUnpackedSize().asLongValue());
  }

  private Map<String, String> pathsIn(Blob index) throws IOException {
    return Json.MAPPER.readValue(blobs.readWhole(index), DebugIndex.class).paths();
  }

  private static String indexOf(Blob stored) {
    return "index/" + stored.digest().hex();
  }
}
