package io.sdkfactory.http.plumbing;

import io.sdkfactory.core.BulkInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import lombok.RequiredArgsConstructor;

/**
 * Bodies that wait in memory for their readers, within one budget. When that is spent, the body
 * that has gone unread for longest is dropped, and its download breaks off.
 */
@RequiredArgsConstructor
final class HeldBodies {
  private final long budget;
  private final Map<Body, byte[]> leastLatelyReadFirst = new LinkedHashMap<>(16, 0.75f, true);
  private long held;

  /** The newest body is always kept, even if it alone is over the budget. */
  synchronized Body hold(byte[] bytes) {
    held += bytes.length;
    Iterator<byte[]> others = leastLatelyReadFirst.values().iterator();
    while (held > budget && others.hasNext()) {
      held -= others.next().length;
      others.remove();
    }
    Body body = new Body();
    leastLatelyReadFirst.put(body, bytes);
    return body;
  }

  private synchronized byte[] bytesOf(Body body) throws IOException {
    byte[] bytes = leastLatelyReadFirst.get(body);
    if (bytes == null) {
      throw new IOException("it went unread while others needed the memory");
    }
    return bytes;
  }

  private synchronized void drop(Body body) {
    byte[] bytes = leastLatelyReadFirst.remove(body);
    held -= bytes == null ? 0 : bytes.length;
  }

  /** It has no reference to its bytes, so that dropping them frees them. */
  final class Body implements Downloads.Source {
    @Override
    public InputStream open(long start) {
      return new BulkInputStream() {
        private int position = (int) start;

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
          byte[] bytes = bytesOf(Body.this);
          if (position == bytes.length) {
            return -1;
          }
          int count = Math.min(length, bytes.length - position);
          System.arraycopy(bytes, position, buffer, offset, count);
          position += count;
          return count;
        }
      };
    }

    void release() {
      drop(this);
    }
  }
}
