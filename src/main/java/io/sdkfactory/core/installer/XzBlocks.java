package io.sdkfactory.core.installer;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.SeekableFileInputStream;
import org.tukaani.xz.SeekableXZInputStream;

/** The blocks of an xz payload, which threads can decode side by side. */
final class XzBlocks implements Closeable {
  // Every decoder holds the whole index. A real one takes a few dozen bytes a block.
  private static final int MAX_INDEX_BYTES = 1 << 20;
  // xz -9 makes blocks of 192 MiB.
  private static final long MAX_BLOCK_BYTES = 256 << 20;
  private static final long LEAST_AVERAGE_BYTES = 512 << 10;

  private final Path file;
  private final long start;
  private final int count;
  private final Queue<SeekableXZInputStream> idle = new ConcurrentLinkedQueue<>();
  private volatile boolean closed;

  private XzBlocks(Path file, long start, SeekableXZInputStream first) {
    this.file = file;
    this.start = start;
    this.count = first.getBlockCount();
    idle.add(first);
  }

  /**
   * Finds the blocks from an offset to the file's end. The result is empty unless that part is xz,
   * in several blocks of reasonable size.
   */
  static Optional<XzBlocks> of(Path file, long start) throws IOException {
    SeekableXZInputStream xz;
    try {
      xz = open(file, start);
    } catch (IOException noUsableIndex) {
      return Optional.empty();
    }
    int count = xz.getBlockCount();
    // An empty block would never be decoded, and so could hide anything.
    if (count > 1
        && xz.getLargestBlockSize() <= MAX_BLOCK_BYTES
        && xz.length() / count >= LEAST_AVERAGE_BYTES
        && IntStream.range(0, count).allMatch(block -> xz.getBlockSize(block) > 0)) {
      return Optional.of(new XzBlocks(file, start, xz));
    }
    xz.close();
    return Optional.empty();
  }

  int count() {
    return count;
  }

  /** Decodes a block, and fails unless it has the size and the checksum that it claims. */
  void decode(int block, OutputStream out) throws IOException {
    SeekableXZInputStream xz = idle.poll();
    if (xz == null) {
      xz = open(file, start);
    }
    try {
      xz.seekToBlock(block);
      IOUtils.copyLarge(xz, out, 0, xz.getBlockSize(block), new byte[64 * 1024]);
    } finally {
      idle.add(xz);
      if (closed) {
        close();
      }
    }
  }

  @Override
  public void close() throws IOException {
    closed = true;
    for (SeekableXZInputStream xz = idle.poll(); xz != null; xz = idle.poll()) {
      xz.close();
    }
  }

  private static SeekableXZInputStream open(Path file, long start) throws IOException {
    Tail payload = new Tail(file, start);
    try {
      SeekableXZInputStream xz = new SeekableXZInputStream(payload, Payload.MAX_XZ_MEMORY_KIB);
      payload.index = null;
      return xz;
    } catch (IOException e) {
      payload.close();
      throw e;
    }
  }

  /** A file from an offset on. */
  private static final class Tail extends SeekableFileInputStream {
    private final long start;
    private @Nullable ByteLimit index = new ByteLimit(MAX_INDEX_BYTES, "the xz index");

    Tail(Path file, long start) throws IOException {
      super(file.toFile());
      this.start = start;
      super.seek(start);
    }

    @Override
    public int read() throws IOException {
      charge(1);
      return super.read();
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      charge(length);
      return super.read(buffer, offset, length);
    }

    @Override
    public long length() throws IOException {
      return super.length() - start;
    }

    @Override
    public long position() throws IOException {
      return super.position() - start;
    }

    @Override
    public void seek(long position) throws IOException {
      super.seek(start + position);
    }

    private void charge(int bytes) throws MalformedSdkException {
      if (index != null) {
        index.charge(bytes);
      }
    }
  }
}
