package io.sdkfactory.installer;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.input.ProxyInputStream;

/** Fails, where a bounded stream would end quietly, once more than a limit has been read. */
final class CappedStream extends ProxyInputStream {
  private final long limit;
  private final String what;
  private long count;

  CappedStream(InputStream in, long limit, String what) {
    super(in);
    this.limit = limit;
    this.what = what;
  }

  @Override
  protected void afterRead(int read) throws IOException {
    count += Math.max(0, read);
    if (count > limit) {
      throw new MalformedSdkException(what + " is larger than the limit of " + limit + " bytes");
    }
  }
}
