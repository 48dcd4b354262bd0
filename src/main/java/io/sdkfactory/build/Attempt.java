package io.sdkfactory.build;

import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.BuildStopped;
import io.sdkfactory.engine.Progress;
import io.sdkfactory.sandbox.StopSignal;
import io.sdkfactory.store.Timestamps;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** One running attempt's line to the outside: its log, its progress and its lease. */
final class Attempt {
  private static final Pattern MESSAGE = Pattern.compile("(WARNING|ERROR|W|E): ");
  private static final int MOST_MESSAGES = 100;
  private static final int LONGEST_MESSAGE = 1000;

  private final Set<String> messages = new LinkedHashSet<>();
  private final Lease lease;
  private final BuildQueue queue;
  private final LogWriter log;
  private final BuildMeters meters;
  private final long maxLogBytes;
  private final StopSignal stop = new StopSignal();
  private volatile @Nullable BuildFailure abortedBy;
  private volatile @Nullable String workspace;
  private volatile boolean leaseLost;
  private Instant startedAt = Timestamps.now();
  private @Nullable BuildState state;
  private Instant enteredAt = startedAt;
  private Progress progress = Progress.NONE;

  Attempt(Lease lease, BuildQueue queue, LogWriter log, BuildMeters meters, long maxLogBytes) {
    this.lease = lease;
    this.queue = queue;
    this.log = log;
    this.meters = meters;
    this.maxLogBytes = maxLogBytes;
    this.workspace = lease.earlier() == null ? null : lease.earlier().workspace();
  }

  Lease lease() {
    return lease;
  }

  StopSignal stop() {
    return stop;
  }

  /** When the work began, which an earlier attempt may have done. */
  Instant startedAt() {
    return startedAt;
  }

  Optional<String> workspace() {
    return Optional.ofNullable(workspace);
  }

  /** Starts the work anew, and gives the id of the workspace to do it in. */
  String begin() {
    queue.begin(lease);
    workspace = lease.newWorkspace();
    return lease.newWorkspace();
  }

  void carryOn(Lease.Earlier earlier) {
    startedAt = earlier.startedAt();
    note("attaching to the build that was under way");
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
      endStep();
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
    BuildQueue.Renewal renewal = queue.renew(lease, state, progress);
    if (renewal == BuildQueue.Renewal.CANCELLED) {
      stop.raise();
    } else if (renewal == BuildQueue.Renewal.LOST) {
      leaseLost = true;
      stop.handOver();
    }
  }

  boolean hasLostItsLease() {
    return leaseLost;
  }

  synchronized void count(Ending ending) {
    endStep();
    meters.attemptEnded(ending, progress);
  }

  /** A line from a job. */
  void log(String line) {
    if (log.size() > maxLogBytes) {
      throw BuildFailure.logTooLarge(maxLogBytes);
    }
    if (messages.size() < MOST_MESSAGES && MESSAGE.matcher(line).lookingAt()) {
      messages.add(StringUtils.abbreviate(line, LONGEST_MESSAGE));
    }
    write(line);
  }

  /** The warnings and errors among those lines. */
  List<String> messages() {
    return List.copyOf(messages);
  }

  /** A line from the service. */
  void note(String text) {
    write("==> " + Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + text);
  }

  void shipLog() throws IOException {
    log.ship();
  }

  private void endStep() {
    if (state != null) {
      meters.stepEnded(state, Duration.between(enteredAt, Instant.now()));
    }
    enteredAt = Instant.now();
  }

  private void write(String line) {
    try {
      log.write(line);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
