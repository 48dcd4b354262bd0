package io.sdkfactory.http.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.task.log.BuildLogs;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** A stretch of a log that a browser can take, however long the whole is. */
public record LogWindow(String text, long start, long end, long size) {
  static final int PAGE_BYTES = 128 * 1024;
  static final int TAIL_BYTES = 8 * 1024;

  /** Returns the whole lines among some bytes from an offset, or else among the last. */
  static LogWindow read(BuildLogs logs, String logId, @Nullable Long from, int bytes)
      throws IOException {
    long size = logs.size(logId);
    long start = Math.max(0, from == null ? size - bytes : Math.min(from, size));
    if (start == size) {
      return new LogWindow("", start, start, size);
    }
    // One byte more, to tell whether the offset is a line's start.
    long before = Math.max(0, start - 1);
    String raw;
    try (InputStream log = logs.open(logId, before)) {
      raw = new String(log.readNBytes((int) Math.min(bytes + 1L, size - before)), ISO_8859_1);
    }
    int first = start == 0 ? 0 : raw.indexOf('\n') + 1;
    int last = raw.lastIndexOf('\n') + 1;
    return new LogWindow(
        new String(raw.substring(first, last).getBytes(ISO_8859_1), UTF_8),
        before + first,
        before + last,
        size);
  }

  public long earlier() {
    return Math.max(0, start - PAGE_BYTES / 2);
  }
}
