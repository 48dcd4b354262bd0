package io.sdkfactory.task;

import io.sdkfactory.engine.Assignments;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.BuildStopped;
import io.sdkfactory.engine.Progress;
import io.sdkfactory.engine.sandbox.StopSignal;
import io.sdkfactory.task.log.LogWriter;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** One worker's try at a run. The steps use it to log, report progress and renew the lease. */
public final class Attempt {
  private static final Pattern MESSAGE = Pattern.compile("(WARNING|ERROR|W|E): ");
  private static final String WARNING = "WARNING: ";
  private static final int MOST_MESSAGES = 100;
  private static final int LONGEST_MESSAGE = 1000;

  private final Set<String> messages = new LinkedHashSet<>();
  private final Lease lease;
  private final BuildQueue queue;
  private final WorkspaceCleaner cleaner;
  private final LogWriter log;
  private final BuildMeters meters;
  private final long maxLogBytes;
  private final Clock clock;
  private final StopSignal stop = new StopSignal();
  private volatile @Nullable BuildFailure abortedBy;
  private volatile @Nullable String workspace;
  private volatile boolean leaseLost;
  private Instant startedAt;
  private @Nullable BuildState state;
  private Instant enteredAt;
  private Progress progress = Progress.NONE;

  Attempt(
      Lease lease,
      BuildQueue queue,
      WorkspaceCleaner cleaner,
      LogWriter log,
      BuildMeters meters,
      long maxLogBytes,
      Clock clock) {
    this.clock = clock;
    this.startedAt = clock.instant();
    this.enteredAt = startedAt;
    this.cleaner = cleaner;
    this.lease = lease;
    this.queue = queue;
    this.log = log;
    this.meters = meters;
    this.maxLogBytes = maxLogBytes;
    this.workspace = lease.earlier() == null ? null : lease.earlier().workspace();
  }

  public Lease lease() {
    return lease;
  }

  StopSignal stop() {
    return stop;
  }

  /** Returns when the work began, which may have been in an earlier attempt. */
  public Instant startedAt() {
    return startedAt;
  }

  Optional<String> workspace() {
    return Optional.ofNullable(workspace);
  }

  /** Starts the work anew, in a workspace of its own. */
  public Assignments.Setting begin() {
    queue.begin(lease);
    removeEarlierJobs();
    workspace = lease.newWorkspace();
    return settingIn(lease.newWorkspace());
  }

  private Assignments.Setting settingIn(String id) {
    return new Assignments.Setting(id, lease.caches(), this::log, this::report, stop);
  }

  /** An earlier attempt may have left a job running. */
  public void removeEarlierJobs() {
    if (lease.earlier() != null) {
      cleaner.removeJobs(lease.earlier().workspace());
    }
  }

  public Assignments.Setting carryOn(Lease.Earlier earlier) {
    startedAt = earlier.startedAt();
    note("attaching to the build that was under way");
    return settingIn(earlier.workspace());
  }

  /** Stops the attempt from another thread, and makes it fail for this reason. */
  void abort(BuildFailure reason) {
    abortedBy = reason;
    stop.raise();
  }

  Optional<BuildFailure> abortedBy() {
    return Optional.ofNullable(abortedBy);
  }

  public void enter(BuildState next) {
    synchronized (this) {
      endStep();
      state = next;
      if (next == BuildState.FETCHING) {
        progress = progress.withWarnings(warnings());
      } else if (next == BuildState.BUILDING) {
        progress = progress.then(Progress.NONE);
      }
    }
    heartbeat();
    throwIfStopped();
    note(next.toString());
  }

  public void throwIfStopped() {
    if (stop.isRaised()) {
      throw new BuildStopped();
    }
  }

  synchronized void report(Progress latest) {
    progress = progress.then(latest);
  }

  /**
   * Renews the lease. It is synchronized so that a slow heartbeat cannot overwrite a newer state.
   */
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

  /** Logs a line of a job's output. */
  void log(String line) {
    if (log.size() > maxLogBytes) {
      throw BuildFailure.logTooLarge(maxLogBytes);
    }
    if (messages.size() < MOST_MESSAGES && MESSAGE.matcher(line).lookingAt()) {
      messages.add(StringUtils.abbreviate(line, LONGEST_MESSAGE));
    }
    write(line);
  }

  /** Returns the first warnings and errors that the jobs printed, without repeats. */
  List<String> messages() {
    return List.copyOf(messages);
  }

  private List<String> warnings() {
    return messages.stream()
        .filter(line -> line.startsWith(WARNING))
        .map(line -> line.substring(WARNING.length()))
        .toList();
  }

  /** Logs a line from the service itself, with the time. */
  public void note(String text) {
    write("==> " + clock.instant().truncatedTo(ChronoUnit.SECONDS) + " " + text);
  }

  void shipLog() throws IOException {
    log.ship();
  }

  private void endStep() {
    if (state != null) {
      meters.stepEnded(state, Duration.between(enteredAt, clock.instant()));
    }
    enteredAt = clock.instant();
  }

  private void write(String line) {
    Uncheck.accept(log::write, line);
  }
}
