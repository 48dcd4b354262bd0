package io.sdkfactory.task.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.core.BulkInputStream;
import io.sdkfactory.platform.DataFolder;
import io.sdkfactory.platform.blobs.BlobStore;
import io.sdkfactory.platform.blobs.Blobs;
import io.sdkfactory.platform.settings.Settings;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;

/**
 * Reads and writes builds' logs, which grow by whole lines. A log is a file, or a series of
 * segments if the store is shared.
 */
@Singleton
public final class BuildLogs {
  // This must exceed the longest line that a sandbox hands over, in UTF-8.
  private static final int CHUNK_BYTES = 128 * 1024;
  // A batch is small, as it stays in memory for as long as its reader stalls.
  private static final int BATCH_BYTES = 32 * 1024;
  private static final int BATCH_LINES = 500;
  private static final String SUFFIX = ".log";

  private final DataFolder data;
  private final Path folder;
  private final LogSegments segments;
  private final Blobs blobs;
  private final BlobStore store;
  private final boolean shared;

  BuildLogs(DataFolder data, LogSegments segments, Blobs blobs, BlobStore store, Settings settings)
      throws IOException {
    this.data = data;
    this.folder = data.folder("logs");
    this.segments = segments;
    this.blobs = blobs;
    this.store = store;
    this.shared = settings.s3().bucket().isPresent();
  }

  /** A line, and the offset at which the next one starts. */
  public record Line(String text, long end) {}

  /** Returns the id of the log of a run's failed task. It is empty if no task has failed. */
  public static String ofFailedTask(String runId) {
    return runId + ".task";
  }

  /** Returns how many bytes have been written to a log so far. */
  public long size(String logId) {
    return shared ? segments.size(logId) : file(logId).toFile().length();
  }

  /** Opens a log at an offset, which must be below its size. */
  public InputStream open(String logId, long offset) throws IOException {
    return shared
        ? new SegmentStream(logId, offset)
        : Channels.newInputStream(FileChannel.open(file(logId)).position(offset));
  }

  /** Returns a batch of whole lines from an offset on. It is empty if there are no more yet. */
  public List<Line> linesFrom(String logId, long offset) throws IOException {
    if (offset >= size(logId)) {
      return List.of();
    }
    byte[] chunk;
    try (InputStream log = open(logId, offset)) {
      chunk = log.readNBytes(BATCH_BYTES);
      if (!ArrayUtils.contains(chunk, (byte) '\n')) {
        chunk = ArrayUtils.addAll(chunk, log.readNBytes(CHUNK_BYTES - BATCH_BYTES));
      }
    }
    List<Line> lines = new ArrayList<>();
    int start = 0;
    for (int i = 0; i < chunk.length && start < BATCH_BYTES && lines.size() < BATCH_LINES; i++) {
      if (chunk[i] == '\n') {
        lines.add(new Line(new String(chunk, start, i - start, UTF_8), offset + i + 1));
        start = i + 1;
      }
    }
    return lines;
  }

  /** Deletes the logs that were last written before a time, and returns their number. */
  public int deleteBefore(Instant time, boolean dryRun) throws IOException {
    if (shared) {
      return segments.deleteBefore(time, dryRun);
    }
    int count = 0;
    try (DirectoryStream<Path> logs =
        Files.newDirectoryStream(
            folder, log -> Files.getLastModifiedTime(log).toInstant().isBefore(time))) {
      for (Path log : logs) {
        count += dryRun || Files.deleteIfExists(log) ? 1 : 0;
      }
    }
    return count;
  }

  /** Copies the data folder's logs into the shared store. */
  public void shipAll() throws IOException {
    try (DirectoryStream<Path> logs = Files.newDirectoryStream(folder, "*" + SUFFIX)) {
      for (Path log : logs) {
        segments.replace(
            StringUtils.substringBeforeLast(log.getFileName().toString(), SUFFIX), blobs.put(log));
      }
    }
  }

  public LogWriter append(String logId) throws IOException {
    return shared
        ? new LogWriter(logId, data.newDraft(), new LogWriter.Shipping(segments, blobs))
        : new LogWriter(logId, file(logId), null);
  }

  /**
   * Takes a finished file as a whole log. A local log is moved, not copied, as the disk may be
   * full.
   */
  public void adopt(String logId, Path finished) throws IOException {
    if (shared) {
      segments.replace(logId, blobs.put(finished));
    } else {
      Files.move(finished, file(logId), StandardCopyOption.REPLACE_EXISTING);
    }
  }

  private Path file(String logId) {
    return folder.resolve(logId + SUFFIX);
  }

  /**
   * Reads a log from the store. It looks up one segment at a time, so it survives their being
   * merged.
   */
  private final class SegmentStream extends BulkInputStream {
    private final String logId;
    private long position;
    private InputStream segment = InputStream.nullInputStream();

    SegmentStream(String logId, long offset) {
      this.logId = logId;
      this.position = offset;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int count = segment.read(buffer, offset, length);
      if (count < 0) {
        Optional<LogSegments.Segment> next =
            segments.at(logId, position).filter(found -> found.end() > position);
        if (next.isPresent()) {
          segment.close();
          segment = store.open(next.get().content(), position - next.get().start());
          count = segment.read(buffer, offset, length);
        }
      }
      position += Math.max(0, count);
      return count;
    }

    @Override
    public void close() throws IOException {
      segment.close();
    }
  }
}
