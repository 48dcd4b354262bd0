package io.sdkfactory.core.installer;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import lombok.RequiredArgsConstructor;
import org.apache.commons.io.function.Uncheck;
import org.tukaani.xz.ArrayCache;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/**
 * Compresses pieces of a fixed size side by side, as consecutive xz streams. The bytes are the same
 * whatever the number of processors. Buffers are used again, as their garbage would swell the heap.
 */
@RequiredArgsConstructor
final class ParallelXzOutputStream extends OutputStream {
  // Do not change these two: a lock has to give the same bytes in every release.
  private static final int PIECE_BYTES = 8 << 20;
  private static final int PRESET = 2;
  private static final XzThreads ENCODERS = XzThreads.fitting("xz", 56 << 20);

  private final OutputStream out;
  private final ArrayCache tables = new BasicArrayCache();
  private final Deque<CompletableFuture<Piece>> underWay = new ArrayDeque<>();
  private Piece filling = new Piece();

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    int fits = Math.min(length, filling.plain.remaining());
    filling.plain.put(bytes, offset, fits);
    if (fits < length) {
      submitPiece();
      filling = underWay.size() > ENCODERS.count() ? writeOldest() : new Piece();
      write(bytes, offset + fits, length - fits);
    }
  }

  @Override
  public void close() throws IOException {
    try (out) {
      submitPiece();
      while (!underWay.isEmpty()) {
        writeOldest();
      }
    }
  }

  private void submitPiece() {
    Piece full = filling;
    underWay.addLast(
        CompletableFuture.supplyAsync(
            () -> Uncheck.apply(full::compress, tables), ENCODERS.executor()));
  }

  /** Writes out the oldest piece, and returns it empty, to be filled again. */
  private Piece writeOldest() throws IOException {
    Piece piece = underWay.removeFirst().join();
    piece.compressed.writeTo(out);
    piece.compressed.reset();
    piece.plain.clear();
    return piece;
  }

  private static final class Piece {
    final ByteBuffer plain = ByteBuffer.allocate(PIECE_BYTES);
    // xz makes what it cannot compress a little larger.
    final ByteArrayOutputStream compressed =
        new ByteArrayOutputStream(PIECE_BYTES + PIECE_BYTES / 100);

    Piece compress(ArrayCache tables) throws IOException {
      try (OutputStream xz = new XZOutputStream(compressed, new LZMA2Options(PRESET), tables)) {
        xz.write(plain.array(), plain.arrayOffset(), plain.position());
      }
      return this;
    }
  }
}
