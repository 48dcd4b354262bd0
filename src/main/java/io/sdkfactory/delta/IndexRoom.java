package io.sdkfactory.delta;

/** Chunk indexes are held in memory, and may take a third of the heap. */
final class IndexRoom {
  private static final int HEAP_BYTES_A_CHUNK = 400;
  private static final int STORED_BYTES_A_CHUNK = 90;

  private long chunksLeft;

  IndexRoom(long heapBytes) {
    chunksLeft = heapBytes / 3 / HEAP_BYTES_A_CHUNK;
  }

  /** For the index that an SDK of this unpacked size will get; false if it does not fit. */
  boolean takeForSdk(long installedBytes) {
    return take(installedBytes / Chunker.AVERAGE_BYTES);
  }

  /** For a stored index of this size; false if it does not fit. */
  boolean takeForIndex(long storedBytes) {
    return take(storedBytes / STORED_BYTES_A_CHUNK);
  }

  private boolean take(long chunks) {
    boolean fits = chunks <= chunksLeft;
    chunksLeft -= fits ? chunks : 0;
    return fits;
  }
}
