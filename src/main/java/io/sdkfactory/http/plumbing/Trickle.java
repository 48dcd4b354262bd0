package io.sdkfactory.http.plumbing;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.IOUtils;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * A response's body, read a chunk at a time as the client takes it. While the client is slow it
 * holds one chunk, no thread, and soon no connection to the store.
 */
final class Trickle {
  private static final Logger LOG = Logger.getLogger(Trickle.class);
  static final int CHUNK_BYTES = 64 * 1024;
  // S3 would drop an idle connection anyway, and the download with it.
  private static final long IDLE_MILLIS = 2000;

  private final Downloads.Source source;
  private final long end;
  private final Closeable afterwards;
  private long position;
  private @Nullable InputStream content;

  /** Opens the source before the status is sent, so that a failure can still be reported as one. */
  Trickle(Downloads.Source source, ByteRange part, Closeable afterwards) throws IOException {
    this.source = source;
    this.position = part.offset();
    this.end = part.offset() + part.length();
    this.afterwards = afterwards;
    this.content = source.open(position);
  }

  void sendTo(HttpServerResponse response, Vertx vertx) {
    vertx
        .executeBlocking(this::nextChunk, false)
        .compose(chunk -> write(chunk, response, vertx))
        .onComplete(
            sent -> {
              if (sent.succeeded() && !isRead()) {
                sendTo(response, vertx);
                return;
              }
              if (sent.succeeded()) {
                response.end();
              } else {
                // The client sees that it got less than the stated length.
                LOG.debugf("A download broke off: %s", sent.cause());
                response.reset();
              }
              vertx.executeBlocking(this::finish, false);
            });
  }

  private Future<Void> write(Buffer chunk, HttpServerResponse response, Vertx vertx) {
    long timer = vertx.setTimer(IDLE_MILLIS, id -> vertx.executeBlocking(this::rest, false));
    return response.write(chunk).andThen(written -> vertx.cancelTimer(timer));
  }

  private synchronized Buffer nextChunk() throws IOException {
    if (content == null) {
      content = source.open(position);
    }
    byte[] chunk = new byte[(int) Math.min(CHUNK_BYTES, end - position)];
    if (content.readNBytes(chunk, 0, chunk.length) < chunk.length) {
      throw new EOFException("the file is shorter than it was");
    }
    position += chunk.length;
    return Buffer.buffer(chunk);
  }

  private synchronized boolean isRead() {
    return position == end;
  }

  private synchronized @Nullable Void rest() {
    IOUtils.closeQuietly(content);
    content = null;
    return null;
  }

  private @Nullable Void finish() {
    rest();
    IOUtils.closeQuietly(afterwards);
    return null;
  }
}
