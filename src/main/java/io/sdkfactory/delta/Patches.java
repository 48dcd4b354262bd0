package io.sdkfactory.delta;

import com.github.luben.zstd.Zstd;
import io.sdkfactory.installer.ChunkIndex;
import io.sdkfactory.installer.ChunkPatch;
import io.sdkfactory.store.Blob;
import io.sdkfactory.store.Blobs;
import io.sdkfactory.verify.Rejection;
import io.sdkfactory.verify.Statements;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Stores the patches that lead to a new SDK from the one that its users most likely have. */
record Patches(Blobs blobs) {

  /** Stores the patches and returns them by file name. An index that is too large gets none. */
  Map<String, Blob> from(Blob earlierIndex, ChunkIndex index, byte[] document)
      throws IOException, Rejection {
    Map<String, Blob> made = new HashMap<>();
    if (Math.max(earlierIndex.size(), document.length) > ChunkPatch.MOST_BYTES) {
      return made;
    }
    byte[] earlierDocument = blobs.readWhole(earlierIndex);
    ChunkIndex earlier = Statements.read(ChunkIndex.STATEMENT, earlierDocument, ChunkIndex.class);
    made.put(
        ChunkPatch.nameOfIndexPatch(earlierIndex.digest()),
        blobs.put(ChunkPatch.make(earlierDocument, document)));
    made.put(
        ChunkPatch.nameOfChunksPatch(earlierIndex.digest()),
        blobs.put(ChunkPatch.make(contentOnlyIn(earlier, index), contentOnlyIn(index, earlier))));
    return made;
  }

  private byte[] contentOnlyIn(ChunkIndex one, ChunkIndex other) throws IOException {
    List<ChunkIndex.Chunk> chunks = ChunkPatch.onlyIn(one, other);
    ByteBuffer content =
        ByteBuffer.allocate(chunks.stream().mapToInt(ChunkIndex.Chunk::size).sum());
    for (ChunkIndex.Chunk chunk : chunks) {
      ChunkIndex.Pack pack = one.packs().get(chunk.pack());
      try (InputStream stored = blobs.open(new Blob(pack.sha256(), pack.size()), chunk.offset())) {
        content.put(Zstd.decompress(stored.readNBytes(chunk.length()), chunk.size()));
      }
    }
    return content.array();
  }
}
