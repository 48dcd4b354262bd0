package io.sdkfactory.core.installer;

import java.io.IOException;
import java.io.InputStream;
import lombok.RequiredArgsConstructor;
import org.apache.commons.io.input.ProxyInputStream;

/** A limit on the bytes that one or more streams may deliver in all. Reading past it fails. */
@RequiredArgsConstructor
final class ByteLimit {
  private final long limit;
  private final String what;
  private long spent;

  InputStream charging(InputStream in) {
    return new ProxyInputStream(in) {
      @Override
      protected void afterRead(int read) throws IOException {
        charge(Math.max(0, read));
      }

      /** Skips by reading, so that skipped bytes count too: they also have to be decompressed. */
      @Override
      public long skip(long wanted) throws IOException {
        return Math.max(0, read(new byte[(int) Math.max(0, Math.min(wanted, 8192))]));
      }
    };
  }

  void charge(long bytes) throws MalformedSdkException {
    spent += bytes;
    if (spent > limit) {
      throw new MalformedSdkException(what + " is larger than the limit of " + limit + " bytes");
    }
  }
}
