package io.sdkfactory.client;

import io.sdkfactory.core.installer.ChunkIndex;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** Chunks that lie close enough in one pack to be fetched by one request. */
record PackRange(int pack, List<ChunkIndex.Chunk> chunks) {
  // Skipping less than this is cheaper than another round trip.
  private static final int WIDEST_GAP = 64 * 1024;

  static List<PackRange> covering(Collection<ChunkIndex.Chunk> wanted) {
    List<PackRange> ranges = new ArrayList<>();
    PackRange last = null;
    for (ChunkIndex.Chunk chunk :
        wanted.stream()
            .distinct()
            .sorted(
                Comparator.comparingInt(ChunkIndex.Chunk::pack)
                    .thenComparingInt(ChunkIndex.Chunk::offset))
            .toList()) {
      if (last == null || last.pack != chunk.pack() || chunk.offset() - last.end() > WIDEST_GAP) {
        last = new PackRange(chunk.pack(), new ArrayList<>());
        ranges.add(last);
      }
      last.chunks.add(chunk);
    }
    return ranges;
  }

  static long bytesOf(List<PackRange> ranges) {
    return ranges.stream().mapToLong(PackRange::length).sum();
  }

  int start() {
    return chunks.get(0).offset();
  }

  int end() {
    return chunks.get(chunks.size() - 1).end();
  }

  int length() {
    return end() - start();
  }
}
