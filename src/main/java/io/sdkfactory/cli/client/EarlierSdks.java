package io.sdkfactory.cli.client;

import com.github.luben.zstd.Zstd;
import io.sdkfactory.installer.ChunkIndex;
import io.sdkfactory.installer.ChunkPatch;
import io.sdkfactory.installer.OpenedInstaller;
import io.sdkfactory.store.Digest;
import io.sdkfactory.verify.Rejection;
import io.sdkfactory.verify.Statements;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Gets a new SDK's index and chunks from what the cache has of earlier ones. Nothing is trusted
 * here: the index's signature and each chunk's digest are checked afterwards.
 */
final class EarlierSdks {
  private static final int MOST_TRIED = 3;

  private final Service service;
  private final Cache cache;
  private final ChunkCache chunks;
  private final RemoteSdk sdk;
  private Optional<byte[]> earlierIndex = Optional.empty();

  EarlierSdks(Service service, Cache cache, RemoteSdk sdk) {
    this.service = service;
    this.cache = cache;
    this.chunks = new ChunkCache(cache);
    this.sdk = sdk;
  }

  /** Makes the SDK's index from a cached SDK's, if the service has a patch between the two. */
  Optional<byte[]> indexByPatch() throws IOException {
    for (Path file : cache.newest(Cache.Part.INDEX, MOST_TRIED)) {
      byte[] earlier = Files.readAllBytes(file);
      Optional<byte[]> patch = fetch(ChunkPatch.nameOfIndexPatch(Digest.of(earlier)));
      if (patch.isPresent()) {
        earlierIndex = Optional.of(earlier);
        return Optional.of(ChunkPatch.apply(earlier, patch.get()));
      }
    }
    return Optional.empty();
  }

  /** Adds to the cache what it can of the index's chunks. */
  void supply(ChunkIndex index) throws IOException, Rejection {
    if (earlierIndex.isEmpty()) {
      return;
    }
    ChunkIndex earlier =
        Statements.read(ChunkIndex.STATEMENT, earlierIndex.get(), ChunkIndex.class);
    if (cache.has(earlier.installer(), Cache.Part.INSTALLER)
        && !earlier.chunks().stream().allMatch(chunks::has)) {
      cutUpInstaller(earlier);
    }
    List<ChunkIndex.Chunk> dropped = ChunkPatch.onlyIn(earlier, index);
    List<ChunkIndex.Chunk> added = ChunkPatch.onlyIn(index, earlier);
    if (dropped.stream().allMatch(chunks::has) && !added.stream().allMatch(chunks::has)) {
      Optional<byte[]> patch = fetch(ChunkPatch.nameOfChunksPatch(Digest.of(earlierIndex.get())));
      if (patch.isPresent()) {
        keep(added, ByteBuffer.wrap(ChunkPatch.apply(contentOf(dropped), patch.get())));
      }
    }
  }

  /** Fills the chunk cache from an installer that was downloaded whole over a slow link. */
  private void cutUpInstaller(ChunkIndex index) throws IOException {
    try (InputStream file =
        Files.newInputStream(cache.file(index.installer(), Cache.Part.INSTALLER))) {
      InputStream archive =
          OpenedInstaller.of(file)
              .map(OpenedInstaller::archive)
              .orElse(InputStream.nullInputStream());
      for (ChunkIndex.Chunk chunk : index.chunks()) {
        keep(chunk, archive.readNBytes(chunk.size()));
      }
    }
  }

  private byte[] contentOf(List<ChunkIndex.Chunk> wanted) throws IOException {
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    for (ChunkIndex.Chunk chunk : wanted) {
      content.write(chunks.read(chunk));
    }
    return content.toByteArray();
  }

  private void keep(List<ChunkIndex.Chunk> wanted, ByteBuffer content) throws IOException {
    for (ChunkIndex.Chunk chunk : wanted) {
      byte[] part = new byte[Math.min(chunk.size(), content.remaining())];
      content.get(part);
      keep(chunk, part);
    }
  }

  private void keep(ChunkIndex.Chunk chunk, byte[] content) throws IOException {
    if (!chunks.has(chunk) && Digest.of(content).equals(chunk.sha256())) {
      chunks.keep(chunk, Zstd.compress(content));
    }
  }

  private Optional<byte[]> fetch(String name) throws IOException {
    return service.bytesIfAny(DeltaDownload.pathOf(sdk, name));
  }
}
