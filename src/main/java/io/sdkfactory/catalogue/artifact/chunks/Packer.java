package io.sdkfactory.catalogue.artifact.chunks;

import com.github.luben.zstd.Zstd;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.installer.ChunkIndex;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.Blobs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import lombok.RequiredArgsConstructor;

/** Stores an archive's chunks in packs, leaving out those that a stored pack has already. */
@RequiredArgsConstructor
final class Packer {
  private static final int PACK_BYTES = 16 << 20;
  private static final int ZSTD_LEVEL = 9;

  private final Blobs blobs;
  private final Map<Digest, Place> places = new HashMap<>();
  private final List<Place> archive = new ArrayList<>();
  private final ByteBuffer frames = ByteBuffer.allocate(PACK_BYTES + 2 * Chunker.MAX_BYTES);
  private CompletableFuture<ChunkIndex.Pack> open = new CompletableFuture<>();

  /**
   * Where a chunk lies. The pack is a future, because it is named by its digest once it is full.
   */
  private record Place(
      Digest sha256, int size, CompletableFuture<ChunkIndex.Pack> pack, int offset, int length) {}

  /** Draws on another SDK's packs, where they are still sound. */
  void reuse(ChunkIndex other) throws IOException {
    Map<Integer, CompletableFuture<ChunkIndex.Pack>> sound = new HashMap<>();
    for (int i = 0; i < other.packs().size(); i++) {
      ChunkIndex.Pack pack = other.packs().get(i);
      if (blobs.keep(new Blob(pack.sha256(), pack.size()))) {
        sound.put(i, CompletableFuture.completedFuture(pack));
      }
    }
    for (ChunkIndex.Chunk chunk : other.chunks()) {
      CompletableFuture<ChunkIndex.Pack> pack = sound.get(chunk.pack());
      if (pack != null) {
        places.putIfAbsent(
            chunk.sha256(),
            new Place(chunk.sha256(), chunk.size(), pack, chunk.offset(), chunk.length()));
      }
    }
  }

  void add(byte[] content) throws IOException {
    archive.add(places.computeIfAbsent(Digest.of(content), digest -> append(digest, content)));
    if (frames.position() >= PACK_BYTES) {
      storePack();
    }
  }

  ChunkIndex finish(Digest installer, String header) throws IOException {
    if (frames.position() > 0) {
      storePack();
    }
    Map<ChunkIndex.Pack, Integer> numbers = new LinkedHashMap<>();
    List<ChunkIndex.Chunk> chunks = new ArrayList<>();
    for (Place place : archive) {
      int pack = numbers.computeIfAbsent(place.pack().join(), unused -> numbers.size());
      chunks.add(
          new ChunkIndex.Chunk(place.sha256(), place.size(), pack, place.offset(), place.length()));
    }
    return new ChunkIndex(installer, header, List.copyOf(numbers.keySet()), chunks);
  }

  private Place append(Digest digest, byte[] content) {
    byte[] frame = Zstd.compress(content, ZSTD_LEVEL);
    Place place = new Place(digest, content.length, open, frames.position(), frame.length);
    frames.put(frame);
    return place;
  }

  private void storePack() throws IOException {
    Blob stored =
        blobs.put(
            new ByteArrayInputStream(frames.array(), frames.arrayOffset(), frames.position()));
    open.complete(new ChunkIndex.Pack(stored.digest(), stored.size()));
    open = new CompletableFuture<>();
    frames.clear();
  }
}
