package io.sdkfactory.catalogue.artifact.chunks;

import static java.util.Objects.requireNonNull;

import com.github.luben.zstd.Zstd;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.installer.ChunkIndex;
import io.sdkfactory.core.installer.Pieces;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.Blobs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;

/** Stores an archive's chunks in packs, leaving out those that a stored pack has already. */
@RequiredArgsConstructor
final class Packer {
  private static final int PACK_BYTES = 16 << 20;
  private static final int ZSTD_LEVEL = 5;

  private final Blobs blobs;
  private final Runnable checkpoint;
  private final Map<ChunkIndex.Pack, Boolean> soundPacks = new HashMap<>();
  private final Map<Digest, List<ChunkIndex.Chunk>> chunksOfPieces = new HashMap<>();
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
  void reuse(ChunkIndex other, List<Pieces.Piece> itsPieces) throws IOException {
    Map<Integer, CompletableFuture<ChunkIndex.Pack>> sound = new HashMap<>();
    for (int i = 0; i < other.packs().size(); i++) {
      ChunkIndex.Pack pack = other.packs().get(i);
      if (!soundPacks.containsKey(pack)) {
        soundPacks.put(pack, blobs.keep(new Blob(pack.sha256(), pack.size())));
      }
      if (soundPacks.getOrDefault(pack, false)) {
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
    // No chunk lies across the edge between two pieces.
    int next = 0;
    for (Pieces.Piece piece : itsPieces) {
      int first = next;
      for (long left = piece.plainSize(); left > 0; next++) {
        left -= other.chunks().get(next).size();
      }
      chunksOfPieces.put(piece.plain(), other.chunks().subList(first, next));
    }
  }

  /** Adds a piece without reading it, if another SDK has it and its chunks are sound. */
  boolean addKnown(Digest piece) {
    List<ChunkIndex.Chunk> chunks = chunksOfPieces.get(piece);
    if (chunks == null || !chunks.stream().allMatch(chunk -> places.containsKey(chunk.sha256()))) {
      return false;
    }
    chunks.forEach(chunk -> archive.add(requireNonNull(places.get(chunk.sha256()))));
    return true;
  }

  void addAll(InputStream content) throws IOException {
    Chunker chunker = new Chunker(content);
    for (byte[] chunk = chunker.next(); chunk.length > 0; chunk = chunker.next()) {
      checkpoint.run();
      add(chunk);
    }
  }

  int count() {
    return archive.size();
  }

  private void add(byte[] content) throws IOException {
    archive.add(places.computeIfAbsent(Digest.of(content), digest -> append(digest, content)));
    if (frames.position() >= PACK_BYTES) {
      storePack();
    }
  }

  ChunkIndex finish(Digest installer, String header, ChunkIndex.@Nullable Shared shared)
      throws IOException {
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
    return new ChunkIndex(installer, header, List.copyOf(numbers.keySet()), chunks, shared);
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
