package io.sdkfactory.platform.blobs;

import io.sdkfactory.core.BulkInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Reads stored files one after the other, from an offset on. */
final class JoinedParts extends BulkInputStream {
  private final BlobStore store;
  private final Deque<Blob> rest;
  private InputStream current;

  JoinedParts(BlobStore store, List<Blob> parts, long offset) throws IOException {
    this.store = store;
    rest = new ArrayDeque<>(parts);
    long within = offset;
    while (rest.size() > 1 && within >= rest.getFirst().size()) {
      within -= rest.removeFirst().size();
    }
    current = store.open(rest.removeFirst(), within);
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int count = current.read(buffer, offset, length);
    while (count < 0 && !rest.isEmpty()) {
      current.close();
      current = store.open(rest.removeFirst());
      count = current.read(buffer, offset, length);
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    current.close();
  }
}
