package io.sdkfactory.task.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.platform.blobs.Blobs;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;

/** Adds lines to one log. With a shared store, its file is a spool that is shipped as it grows. */
public final class LogWriter implements Closeable {
  private final String logId;
  private final Path file;
  private final OutputStream out;
  private final @Nullable Shipping shipping;
  private volatile long size;
  private long shipped;

  /** Where a spool goes. */
  record Shipping(LogSegments segments, Blobs blobs) {}

  LogWriter(String logId, Path file, @Nullable Shipping shipping) throws IOException {
    this.logId = logId;
    this.file = file;
    this.shipping = shipping;
    this.out = Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  /** For a task whose log nobody could ask for. Its error has the lines that matter. */
  public static LogWriter discarding() throws IOException {
    return new LogWriter("", Path.of("/dev/null"), null);
  }

  /** Returns the bytes that this writer has added. */
  public long size() {
    return size;
  }

  /** Adds a line. Only one thread may call this. */
  @SuppressWarnings("NonAtomicVolatileUpdate")
  public void write(String line) throws IOException {
    byte[] bytes = (line + "\n").getBytes(UTF_8);
    out.write(bytes);
    size += bytes.length;
  }

  /** Makes the lines so far readable on every replica. */
  public synchronized void ship() throws IOException {
    long end = size;
    if (shipping != null && end > shipped) {
      try (FileChannel spool = FileChannel.open(file)) {
        InputStream fresh =
            BoundedInputStream.builder()
                .setInputStream(Channels.newInputStream(spool.position(shipped)))
                .setMaxCount(end - shipped)
                .get();
        shipping.segments().append(logId, shipping.blobs().put(fresh));
      }
      shipped = end;
    }
  }

  @Override
  public synchronized void close() throws IOException {
    out.close();
    if (shipping != null) {
      try {
        ship();
        if (size > 0 && shipping.segments().size(logId) == size) {
          shipping.segments().replace(logId, shipping.blobs().put(file));
        }
      } finally {
        shipped = size;
        Files.delete(file);
      }
    }
  }
}
