package io.sdkfactory.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.store.DataFolder;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Builds' logs: one file each, which only grows, in whole lines. */
@Singleton
public final class BuildLogs {
  // Above the longest line that a sandbox hands over, in UTF-8.
  private static final int CHUNK_BYTES = 128 * 1024;

  private final Path folder;

  public BuildLogs(DataFolder data) throws IOException {
    folder = data.folder("logs");
  }

  /** A line, and the offset at which the next one starts. */
  public record Line(String text, long end) {}

  public Path file(String logId) {
    return folder.resolve(logId + ".log");
  }

  /** It exists only if a task of that run has failed. */
  public Path taskLog(String runId) {
    return folder.resolve(runId + ".task.log");
  }

  /** The bytes written so far. */
  public long size(String logId) throws IOException {
    return Files.exists(file(logId)) ? Files.size(file(logId)) : 0;
  }

  /** Some of the whole lines from an offset on; none if there are no more yet. */
  public List<Line> linesFrom(String logId, long offset) throws IOException {
    if (offset >= size(logId)) {
      return List.of();
    }
    byte[] chunk;
    try (FileChannel log = FileChannel.open(file(logId))) {
      chunk = Channels.newInputStream(log.position(offset)).readNBytes(CHUNK_BYTES);
    }
    List<Line> lines = new ArrayList<>();
    int start = 0;
    for (int i = 0; i < chunk.length; i++) {
      if (chunk[i] == '\n') {
        lines.add(new Line(new String(chunk, start, i - start, UTF_8), offset + i + 1));
        start = i + 1;
      }
    }
    return lines;
  }

  public InputStream open(Path log, long offset) throws IOException {
    return Channels.newInputStream(FileChannel.open(log).position(offset));
  }

  /** Gives how many logs had their last line before a time. */
  public int deleteBefore(Instant time, boolean dryRun) throws IOException {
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

  OutputStream append(String logId) throws IOException {
    return Files.newOutputStream(file(logId), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }
}
