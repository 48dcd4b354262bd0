package io.sdkfactory.build;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.settings.Settings;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jboss.logging.Logger;

/** The threads that take builds from the queue and keep their leases alive. */
@Singleton
final class Workers {
  private static final Logger LOG = Logger.getLogger(Workers.class);
  private static final Duration POLL = Duration.ofMillis(250);
  private static final Duration DISK_WATCH = Duration.ofMillis(100);
  private static final Duration HEARTBEAT = Duration.ofSeconds(1);
  private static final Duration SHUTDOWN_WAIT = Duration.ofSeconds(25);

  private final Settings.Builds settings;
  private final BuildQueue queue;
  private final BuildRunner runner;
  private final BuildLogs logs;
  private final DiskSpace disk;
  private final AtomicBoolean waitingForDisk = new AtomicBoolean();
  private final Map<String, Attempt> running = new ConcurrentHashMap<>();
  private final ScheduledExecutorService threads;
  private volatile boolean stopping;

  Workers(Settings settings, BuildQueue queue, BuildRunner runner, BuildLogs logs, DiskSpace disk) {
    this.disk = disk;
    this.settings = settings.builds();
    this.queue = queue;
    this.runner = runner;
    this.logs = logs;
    // The heartbeat and the disk watch must each always have a thread.
    this.threads = Executors.newScheduledThreadPool(this.settings.concurrency() + 2);
  }

  void start(@Observes @Priority(Integer.MAX_VALUE) StartupEvent event) {
    repeat(HEARTBEAT, () -> running.values().forEach(Attempt::heartbeat));
    repeat(DISK_WATCH, this::watchDisk);
    for (int i = 0; i < settings.concurrency(); i++) {
      repeat(POLL, this::takeNext);
    }
  }

  /** Running builds lose their containers and go back to the queue. */
  void stop(@Observes ShutdownEvent event) throws InterruptedException {
    stopping = true;
    threads.shutdown();
    running.values().forEach(attempt -> attempt.stop().raise());
    if (!threads.awaitTermination(SHUTDOWN_WAIT.toSeconds(), TimeUnit.SECONDS)) {
      LOG.warnf(
          "Builds %s did not stop in time; they start again once their leases lapse",
          running.keySet());
    }
  }

  private void watchDisk() {
    if (!running.isEmpty() && disk.isExhausted()) {
      running.values().forEach(attempt -> attempt.abort(disk.exhaustion()));
    }
  }

  private void takeNext() {
    boolean low = !disk.allowsNewBuilds();
    if (!waitingForDisk.getAndSet(low) && low) {
      LOG.warn(
          "Builds wait: the data folder's disk has less free than SDK_FACTORY_BUILDS_MIN_FREE_DISK");
    }
    if (!low) {
      queue.claim(Set.copyOf(running.keySet())).ifPresent(this::run);
    }
  }

  private void run(Lease lease) {
    try (Attempt attempt =
        new Attempt(
            lease, queue, logs.append(lease.runId()), settings.maxLogSize().asLongValue())) {
      running.put(lease.runId(), attempt);
      if (stopping) {
        attempt.stop().raise();
      }
      runner.run(attempt);
    } catch (IOException e) {
      queue.finish(lease, new Ending.Failed(BuildError.of(Failures.explain(lease.runId(), e))));
    } finally {
      running.remove(lease.runId());
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The task catches everything and ends at shutdown.
  private void repeat(Duration pause, Runnable task) {
    threads.scheduleWithFixedDelay(
        () -> {
          try {
            task.run();
          } catch (Throwable e) {
            LOG.error(
                "A worker failed and carries on; any build that it held is taken up again", e);
          }
        },
        0,
        pause.toMillis(),
        TimeUnit.MILLISECONDS);
  }
}
