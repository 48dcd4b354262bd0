package io.sdkfactory.engine.sandbox;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.core.BulkInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Starts a job, or attaches to it, and follows its console to its end. Both sandboxes use this. */
public final class JobRun extends BulkInputStream {
  private static final Duration POLL = Duration.ofMillis(50);
  // containers/enter keeps a job's own exit status clear of these.
  private static final int OUT_OF_PROCESSES = 123;
  private static final int OUT_OF_MEMORY = 124;
  private static final int FIRST_SIGNAL = 128;

  private final Job job;
  private final Limits limits;
  private final StopSignal stop;
  private final Handle handle;
  private final Instant deadline;
  private long position;
  private @Nullable Outcome outcome;
  private boolean cutShort;

  /** One job, as its engine or its cluster has it. */
  public interface Handle {
    void start() throws IOException;

    /**
     * Returns the job's outcome, or empty while it waits or runs. It is called often, and must be
     * quick.
     */
    Optional<Outcome> ending() throws IOException;

    /** When this returns, nothing of the job is running. */
    void remove() throws IOException;
  }

  private JobRun(Job job, Limits limits, StopSignal stop, Handle handle) throws IOException {
    this.job = job;
    this.limits = limits;
    this.stop = stop;
    this.handle = handle;
    this.deadline = job.folder().startedAt().plus(limits.time());
  }

  public static Outcome run(
      Job job, Limits limits, Consumer<String> console, StopSignal stop, Handle handle)
      throws IOException {
    Outcome outcome = null;
    try {
      if (!job.folder().isAlive()) {
        job.folder().begin();
        handle.start();
      }
      JobRun run = new JobRun(job, limits, stop, handle);
      AtomicReference<String> lastLine = new AtomicReference<>("");
      ConsoleLines.read(run, console.andThen(lastLine::set));
      outcome = interpret(requireNonNull(run.outcome), requireNonNull(lastLine.get()));
      return outcome;
    } finally {
      if (!(outcome instanceof Outcome.Stopped && stop.isHandingOver() && job.isResumable())) {
        job.folder().end(new Outcome.Exited(0).equals(outcome));
        handle.remove();
      }
    }
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    while (true) {
      // Check for the end before reading, so that the last read finds all that the job wrote.
      check();
      int count = cutShort ? -1 : readConsole(ByteBuffer.wrap(buffer, offset, length));
      if (count > 0 || outcome != null) {
        return count;
      }
      LockSupport.parkNanos(POLL.toNanos());
    }
  }

  private void check() throws IOException {
    if (stop.isRaised()) {
      cutShort(new Outcome.Stopped());
    } else if (Files.size(job.folder().console()) > limits.consoleBytes()) {
      cutShort(new Outcome.TooMuchOutput());
    } else if (outcome == null) {
      Optional<Outcome> ending =
          job.folder().hasSucceeded() ? Optional.of(new Outcome.Exited(0)) : handle.ending();
      outcome = ending.orElse(Instant.now().isAfter(deadline) ? new Outcome.TimedOut() : null);
    }
  }

  private void cutShort(Outcome reason) {
    outcome = reason;
    cutShort = true;
  }

  /**
   * Reads from the console. The file is opened anew each time, so that NFS shows another machine's
   * writes.
   */
  private int readConsole(ByteBuffer buffer) throws IOException {
    try (FileChannel console = FileChannel.open(job.folder().console())) {
      int count = console.read(buffer, position);
      position += Math.max(0, count);
      return count;
    }
  }

  private static Outcome interpret(Outcome outcome, String lastLine) {
    int status = outcome instanceof Outcome.Exited exited ? exited.status() : 0;
    if (status >= FIRST_SIGNAL || status < 0) {
      return new Outcome.Killed();
    }
    if (status > OUT_OF_MEMORY) {
      throw new SandboxFault(
          "The job could not start: " + lastLine,
          "docs/sandbox.md#checking-a-host lists the usual causes.");
    }
    return switch (status) {
      case OUT_OF_PROCESSES -> new Outcome.OutOfProcesses();
      case OUT_OF_MEMORY -> new Outcome.OutOfMemory();
      default -> outcome;
    };
  }
}
