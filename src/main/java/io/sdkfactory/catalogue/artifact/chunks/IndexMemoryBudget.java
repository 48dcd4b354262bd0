package io.sdkfactory.catalogue.artifact.chunks;

/** Limits the chunk indexes that are held in memory to a third of the heap. */
final class IndexMemoryBudget {
  private static final int HEAP_BYTES_A_CHUNK = 400;
  private static final int STORED_BYTES_A_CHUNK = 90;

  private long chunksLeft;

  IndexMemoryBudget(long heapBytes) {
    chunksLeft = heapBytes / 3 / HEAP_BYTES_A_CHUNK;
  }

  /** Reserves memory for the index of an SDK of this unpacked size, or returns false. */
  boolean takeForSdk(long installedBytes) {
    return take(installedBytes / Chunker.AVERAGE_BYTES);
  }

  /** Reserves memory for a stored index of this size, or returns false. */
  boolean takeForIndex(long storedBytes) {
    return take(storedBytes / STORED_BYTES_A_CHUNK);
  }

  private boolean take(long chunks) {
    boolean fits = chunks <= chunksLeft;
    chunksLeft -= fits ? chunks : 0;
    return fits;
  }
}
