package io.sdkfactory.engine.sandbox;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import org.apache.commons.lang3.math.NumberUtils;

/** What is known of one job, on disk, so that a later process can pick it up. */
public record JobFolder(Path path) {
  /** Where a job sees {@link #console}. */
  public static final String CONSOLE_IN_JOBS = "/sandbox-console";

  /** Returns the file with all that the job prints. The job can spoil it, but not replace it. */
  public Path console() {
    return path.resolve("console");
  }

  /** Tells whether the job is running, or has succeeded. */
  public boolean isAlive() {
    return Files.exists(path.resolve("started"));
  }

  /** Returns how many of the job's lines are in the build's log. */
  public long linesLogged() throws IOException {
    Path file = path.resolve("logged");
    return Files.exists(file) ? NumberUtils.toLong(Files.readString(file)) : 0;
  }

  public void recordLinesLogged(long count) throws IOException {
    Files.writeString(path.resolve("logged"), Long.toString(count));
  }

  void begin() throws IOException {
    Files.createDirectories(path);
    Files.setPosixFilePermissions(
        Files.write(console(), new byte[0]), PosixFilePermissions.fromString("rw-rw-rw-"));
    Files.createFile(path.resolve("started"));
  }

  Instant startedAt() throws IOException {
    return Files.getLastModifiedTime(path.resolve("started")).toInstant();
  }

  boolean hasSucceeded() {
    return Files.exists(path.resolve("succeeded"));
  }

  void end(boolean succeeded) throws IOException {
    if (succeeded) {
      Files.write(path.resolve("succeeded"), new byte[0]);
    } else if (!hasSucceeded()) {
      Files.deleteIfExists(path.resolve("started"));
    }
  }
}
