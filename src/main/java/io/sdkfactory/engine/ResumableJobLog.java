package io.sdkfactory.engine;

import io.sdkfactory.engine.sandbox.JobFolder;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.function.Consumer;
import org.jboss.logging.Logger;

/** Passes a job's lines to the build's log, skipping those that were logged before a restart. */
final class ResumableJobLog implements Consumer<String>, Closeable {
  private static final long NANOS_BETWEEN_RECORDS = Duration.ofMillis(200).toNanos();

  private final JobFolder folder;
  private final Consumer<String> log;
  private final long loggedBefore;
  private long seen;
  private long recordedAt = System.nanoTime() - NANOS_BETWEEN_RECORDS;

  ResumableJobLog(JobFolder folder, Consumer<String> log) throws IOException {
    this.folder = folder;
    this.log = log;
    this.loggedBefore = folder.linesLogged();
  }

  /**
   * Logs a line if it is new. The count is saved only now and then, so a crash can repeat a few.
   */
  @Override
  public void accept(String line) {
    if (++seen > loggedBefore) {
      log.accept(line);
      if (System.nanoTime() - recordedAt >= NANOS_BETWEEN_RECORDS) {
        close();
        recordedAt = System.nanoTime();
      }
    }
  }

  @Override
  public void close() {
    try {
      folder.recordLinesLogged(Math.max(seen, loggedBefore));
    } catch (IOException e) {
      Logger.getLogger(ResumableJobLog.class)
          .debugf("Cannot record how much of %s is logged: %s", folder.path(), e);
    }
  }
}
