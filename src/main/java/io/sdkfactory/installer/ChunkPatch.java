package io.sdkfactory.installer;

import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdException;
import io.sdkfactory.store.Digest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A zstd frame that gives an SDK's index, or its new chunks, to a client that has an earlier SDK's.
 * It is not signed: what comes out is checked just as if it had been downloaded.
 */
public final class ChunkPatch {
  /** Both sides of a patch are held in memory. */
  public static final int MOST_BYTES = 16 << 20;

  private static final int LEVEL = 17;
  private static final int WINDOW_LOG = 25;

  private ChunkPatch() {}

  public static String nameOfIndexPatch(Digest earlierIndex) {
    return earlierIndex + ".index.patch";
  }

  public static String nameOfChunksPatch(Digest earlierIndex) {
    return earlierIndex + ".chunks.patch";
  }

  /**
   * Lists the chunks that the first index has and the second lacks, in order, up to a patch's size.
   */
  public static List<ChunkIndex.Chunk> onlyIn(ChunkIndex one, ChunkIndex other) {
    Set<Digest> seen = new HashSet<>();
    other.chunks().forEach(chunk -> seen.add(chunk.sha256()));
    List<ChunkIndex.Chunk> own = new ArrayList<>();
    long bytes = 0;
    for (ChunkIndex.Chunk chunk : one.chunks()) {
      if (seen.add(chunk.sha256())) {
        bytes += chunk.size();
        if (bytes > MOST_BYTES) {
          break;
        }
        own.add(chunk);
      }
    }
    return own;
  }

  public static byte[] make(byte[] earlier, byte[] later) {
    try (ZstdCompressCtx zstd = new ZstdCompressCtx()) {
      return zstd.setLevel(LEVEL).setWindowLog(WINDOW_LOG).loadDict(earlier).compress(later);
    }
  }

  public static byte[] apply(byte[] earlier, byte[] patch) throws IOException {
    try (ZstdDecompressCtx zstd = new ZstdDecompressCtx()) {
      return zstd.loadDict(earlier).decompress(patch, MOST_BYTES);
    } catch (ZstdException e) {
      throw new IOException("A patch cannot be applied: " + e.getMessage(), e);
    }
  }
}
