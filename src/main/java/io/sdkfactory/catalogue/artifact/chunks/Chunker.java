package io.sdkfactory.catalogue.artifact.chunks;

import io.sdkfactory.core.Digest;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.IntStream;
import lombok.RequiredArgsConstructor;

/**
 * Cuts a stream where its content says, by a gear hash, so that a change moves only the cuts beside
 * it. Other constants would still give valid indexes, but share no chunks with those stored.
 */
@RequiredArgsConstructor
final class Chunker {
  static final int MIN_BYTES = 16 * 1024;
  static final int AVERAGE_BYTES = 48 * 1024;
  static final int MAX_BYTES = 256 * 1024;
  // The top bits depend on the last 64 bytes. Fifteen of them give that average.
  private static final long CUT_MASK = -1L << (Long.SIZE - 15);
  private static final long[] GEAR =
      IntStream.range(0, 256)
          .mapToLong(
              value -> HexFormat.fromHexDigitsToLong(Digest.of("gear:" + value).hex(), 0, 16))
          .toArray();

  private final InputStream in;
  private final byte[] window = new byte[MAX_BYTES];
  private int filled;

  /** Returns the next chunk, or an empty array at the end of the stream. */
  byte[] next() throws IOException {
    filled += in.readNBytes(window, filled, MAX_BYTES - filled);
    byte[] chunk = Arrays.copyOf(window, firstCut());
    filled -= chunk.length;
    System.arraycopy(window, chunk.length, window, 0, filled);
    return chunk;
  }

  private int firstCut() {
    long hash = 0;
    for (int i = MIN_BYTES - Long.SIZE; i < filled; i++) {
      hash = (hash << 1) + GEAR[window[i] & 0xff];
      if ((hash & CUT_MASK) == 0 && i >= MIN_BYTES) {
        return i + 1;
      }
    }
    return filled;
  }
}
