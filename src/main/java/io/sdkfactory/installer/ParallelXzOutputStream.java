package io.sdkfactory.installer;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import org.apache.commons.compress.compressors.xz.XZCompressorOutputStream;
import org.tukaani.xz.LZMA2Options;

/**
 * Compresses pieces of a fixed size side by side, as consecutive xz streams. The bytes are the same
 * whatever the number of processors.
 */
final class ParallelXzOutputStream extends OutputStream {
  // A lock has to give the same bytes in every release, so these two stay.
  private static final int PIECE_BYTES = 8 << 20;
  private static final int PRESET = 2;
  private static final XzThreads ENCODERS = XzThreads.fitting("xz", 56 << 20);

  private final OutputStream out;
  private final Deque<CompletableFuture<byte[]>> underWay = new ArrayDeque<>();
  private ByteBuffer piece = ByteBuffer.allocate(PIECE_BYTES);

  ParallelXzOutputStream(OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    int fits = Math.min(length, piece.remaining());
    piece.put(bytes, offset, fits);
    if (fits < length) {
      submitPiece();
      write(bytes, offset + fits, length - fits);
    }
  }

  @Override
  public void close() throws IOException {
    try (out) {
      submitPiece();
      while (!underWay.isEmpty()) {
        out.write(underWay.removeFirst().join());
      }
    }
  }

  private void submitPiece() throws IOException {
    if (underWay.size() == ENCODERS.count()) {
      out.write(underWay.removeFirst().join());
    }
    ByteBuffer full = piece;
    underWay.addLast(CompletableFuture.supplyAsync(() -> compress(full), ENCODERS.executor()));
    piece = ByteBuffer.allocate(PIECE_BYTES);
  }

  private static byte[] compress(ByteBuffer piece) {
    ByteArrayOutputStream compressed = new ByteArrayOutputStream();
    try (OutputStream xz =
        XZCompressorOutputStream.builder()
            .setOutputStream(compressed)
            .setLzma2Options(new LZMA2Options(PRESET))
            .get()) {
      xz.write(piece.array(), piece.arrayOffset(), piece.position());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return compressed.toByteArray();
  }
}
