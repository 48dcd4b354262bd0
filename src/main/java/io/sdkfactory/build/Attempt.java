package io.sdkfactory.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.BuildStopped;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.engine.Progress;
import io.sdkfactory.sandbox.StopSignal;
import io.sdkfactory.store.Timestamps;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One running attempt's line to the outside: its log, its progress and its lease. */
final class Attempt implements Closeable {
  private final Lease lease;
  private final BuildQueue queue;
  private final OutputStream log;
  private final long maxLogBytes;
  private final StopSignal stop = new StopSignal();

  private final Instant startedAt = Timestamps.now();
  private volatile @Nullable BuildFailure abortedBy;
  private long logBytes;
  private BuildState state = BuildState.RESOLVING;
  private Progress progress = Progress.NONE;

  Attempt(Lease lease, BuildQueue queue, OutputStream log, long maxLogBytes) {
    this.lease = lease;
    this.queue = queue;
    this.log = log;
    this.maxLogBytes = maxLogBytes;
  }

  Lease lease() {
    return lease;
  }

  StopSignal stop() {
    return stop;
  }

  Instant startedAt() {
    return startedAt;
  }

  /** Stops it from outside, as a failure. */
  void abort(BuildFailure reason) {
    abortedBy = reason;
    stop.raise();
  }

  Optional<BuildFailure> abortedBy() {
    return Optional.ofNullable(abortedBy);
  }

  void enter(BuildState next) {
    synchronized (this) {
      state = next;
      if (next == BuildState.BUILDING) {
        progress = progress.then(Progress.NONE);
      }
    }
    heartbeat();
    if (stop.isRaised()) {
      throw new BuildStopped();
    }
    note(next.toString());
  }

  synchronized void report(Progress latest) {
    progress = progress.then(latest);
  }

  /** Synchronized so that a slow beat cannot write an older state over a newer one. */
  synchronized void heartbeat() {
    if (!queue.renew(lease, state, progress)) {
      stop.raise();
    }
  }

  /** A line from a job. */
  void log(String line) {
    if (logBytes > maxLogBytes) {
      throw new BuildFailure(
          FailureCode.LOG_TOO_LARGE,
          "The build's log passed its limit of " + maxLogBytes + " bytes",
          "Look for a task that prints without end, or raise SDK_FACTORY_BUILDS_MAX_LOG_SIZE.");
    }
    write(line);
  }

  /** A line from the service. */
  void note(String text) {
    write("==> " + Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + text);
  }

  @Override
  public void close() throws IOException {
    log.close();
  }

  private void write(String line) {
    byte[] bytes = (line + "\n").getBytes(UTF_8);
    try {
      log.write(bytes);
      logBytes += bytes.length;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
