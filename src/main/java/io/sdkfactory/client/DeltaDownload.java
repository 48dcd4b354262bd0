package io.sdkfactory.client;

import static java.util.stream.Collectors.toSet;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.installer.ChunkIndex;
import io.sdkfactory.core.verify.Rejection;
import io.sdkfactory.core.verify.Statements;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;

/** Fetches an SDK's signed index of chunks, and works out which of them the cache lacks. */
record DeltaDownload(Service service, Trust trust, Cache cache, Terminal terminal) {
  private static final int EARLIER_SDKS_TRIED = 3;
  private static final int SAMPLE_BYTES = 512 << 10;
  private static final double XZ_BYTES_A_SECOND = 80e6;

  /** Starts to fetch the chunks, unless the SDK has none or its installer can be had sooner. */
  Optional<ChunkedInstaller> start(RemoteSdk sdk) throws IOException, Rejection {
    Optional<ChunkIndex> kept = keptIndex(sdk);
    ChunkIndex index = (kept.isPresent() ? kept : servedIndex(sdk)).orElse(null);
    if (index == null) {
      return Optional.empty();
    }
    ChunkCache chunks = new ChunkCache(cache);
    List<PackRange> missing =
        PackRange.covering(index.chunks().stream().filter(chunk -> !chunks.has(chunk)).toList());
    long bytes = PackRange.bytesOf(missing);
    if (isInstallerSooner(sdk, bytes)) {
      return Optional.empty();
    }
    if (bytes > 0) {
      terminal.note(
          "Downloading %d KiB of chunks in %d requests. The installer has %d KiB."
              .formatted(bytes >> 10, missing.size(), sdk.installer().size() >> 10));
    }
    IntFunction<String> packs = pack -> pathOf(sdk, index.packs().get(pack).fileName());
    return Optional.of(
        new ChunkedInstaller(
            index, chunks, new ChunkDownloads(service, chunks, terminal, missing, packs)));
  }

  /** Returns the cached index, if the cache also has every chunk that it lists. */
  private Optional<ChunkIndex> keptIndex(RemoteSdk sdk) throws IOException {
    Digest installer = sdk.installer().sha256();
    try {
      byte[] signature = Files.readAllBytes(cache.file(installer, Cache.Part.INDEX_SIGNATURE));
      trust.stayOffline();
      ChunkIndex index =
          read(sdk, Files.readAllBytes(cache.file(installer, Cache.Part.INDEX)), signature);
      if (index.chunks().stream().allMatch(new ChunkCache(cache)::has)) {
        return Optional.of(index);
      }
    } catch (NoSuchFileException absent) {
      return Optional.empty();
    } catch (Rejection e) {
      terminal.note(
          "The cached index is not accepted, so the service is asked again. " + e.getMessage());
    }
    trust.goOnline();
    return Optional.empty();
  }

  private Optional<ChunkIndex> servedIndex(RemoteSdk sdk) throws IOException, Rejection {
    byte[] signature =
        Service.ifFound(() -> service.bytes(pathOf(sdk, ChunkIndex.SIGNATURE_NAME))).orElse(null);
    if (signature == null) {
      return Optional.empty();
    }
    byte[] document = service.bytes(pathOf(sdk, ChunkIndex.FILE_NAME));
    ChunkIndex index = read(sdk, document, signature);
    drawOnWholeInstallers(index);
    new Inventories(service, trust, cache).keepIfAny(sdk);
    Cache.writeWhole(cache.file(sdk.installer().sha256(), Cache.Part.INDEX), document);
    Cache.writeWhole(cache.file(sdk.installer().sha256(), Cache.Part.INDEX_SIGNATURE), signature);
    return Optional.of(index);
  }

  /** Nothing is trusted here, as each chunk is checked against the new index when it is used. */
  private void drawOnWholeInstallers(ChunkIndex wanted) throws IOException {
    ChunkCache chunks = new ChunkCache(cache);
    Set<Digest> needed = wanted.chunks().stream().map(ChunkIndex.Chunk::sha256).collect(toSet());
    for (Path file : cache.newest(Cache.Part.INDEX, EARLIER_SDKS_TRIED)) {
      try {
        ChunkIndex earlier =
            Statements.read(ChunkIndex.STATEMENT, Files.readAllBytes(file), ChunkIndex.class);
        if (cache.has(earlier.installer(), Cache.Part.INSTALLER)
            && earlier.chunks().stream()
                .anyMatch(chunk -> needed.contains(chunk.sha256()) && !chunks.has(chunk))) {
          chunks.cutUpInstaller(earlier);
        }
      } catch (IOException | Rejection e) {
        terminal.note("Going on without an earlier SDK's chunks. " + e.getMessage());
      }
    }
  }

  private ChunkIndex read(RemoteSdk sdk, byte[] document, byte[] signature)
      throws IOException, Rejection {
    ChunkIndex index =
        trust.readStatement(ChunkIndex.STATEMENT, document, signature, ChunkIndex.class);
    sdk.requireInstaller(index.installer());
    return index;
  }

  /** The chunks add up to more than the installer, so on a slow link the installer is sooner. */
  private boolean isInstallerSooner(RemoteSdk sdk, long chunkBytes) throws IOException {
    long extraBytes = chunkBytes - sdk.installer().size();
    if (extraBytes < 4 * SAMPLE_BYTES) {
      return false;
    }
    double secondsPerByte = secondsPerByteOfSample(sdk);
    double decodingSeconds = 1 + sdk.essentials().installedSize() / XZ_BYTES_A_SECOND;
    boolean sooner = extraBytes * secondsPerByte > decodingSeconds;
    if (sooner) {
      terminal.note("The link is slow, so the installer comes sooner than its chunks.");
    }
    return sooner;
  }

  /** Times from the answer's first byte, so that a far but wide link does not count as slow. */
  private double secondsPerByteOfSample(RemoteSdk sdk) throws IOException {
    Map<String, String> range = Map.of("Range", "bytes=0-" + (SAMPLE_BYTES - 1));
    try (InputStream body =
        service.open("GET", sdk.pathOf(sdk.installer().name()), null, range).getInputStream()) {
      long start = System.nanoTime();
      int bytes = body.readNBytes(SAMPLE_BYTES).length;
      return (System.nanoTime() - start) / 1e9 / Math.max(1, bytes);
    }
  }

  static String pathOf(RemoteSdk sdk, String name) {
    return Service.path("sdks", sdk.id(), "chunks", name);
  }
}
