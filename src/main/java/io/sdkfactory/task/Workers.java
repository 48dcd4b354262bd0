package io.sdkfactory.task;

import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.engine.Workspaces;
import io.sdkfactory.platform.Chores;
import io.sdkfactory.platform.settings.Settings;
import io.sdkfactory.task.log.BuildLogs;
import io.sdkfactory.task.log.LogWriter;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.commons.lang3.function.FailableConsumer;
import org.jboss.logging.Logger;
import org.jboss.logging.MDC;

/** The threads that take tasks from the queue and keep their leases alive. */
@Singleton
final class Workers {
  private static final Logger LOG = Logger.getLogger(Workers.class);
  private static final Duration POLL = Duration.ofMillis(250);
  private static final Duration DISK_WATCH = Duration.ofMillis(100);
  private static final Duration HEARTBEAT = Duration.ofSeconds(1);
  private static final Duration SHUTDOWN_WAIT = Duration.ofSeconds(25);
  // The heartbeat, the disk watch and the shipping of logs must each always have a thread.
  private static final int WATCHERS = 3;

  private final Settings settings;
  private final BuildQueue queue;
  private final BuildRunner runner;
  private final WorkspaceCleaner cleaner;
  private final BuildLogs logs;
  private final BuildMeters meters;
  private final Workspaces workspaces;
  private final DiskSpace disk;
  private final Clock clock;
  private final AtomicBoolean waitingForDisk = new AtomicBoolean();
  private final Map<String, Attempt> running = new ConcurrentHashMap<>();
  private final AtomicInteger busyWorkers = new AtomicInteger();
  private final Chores threads;
  private volatile boolean stopping;

  Workers(
      Settings settings,
      BuildQueue queue,
      BuildRunner runner,
      WorkspaceCleaner cleaner,
      BuildLogs logs,
      BuildMeters meters,
      Workspaces workspaces,
      DiskSpace disk,
      Clock clock) {
    this.clock = clock;
    this.settings = settings;
    this.queue = queue;
    this.runner = runner;
    this.cleaner = cleaner;
    this.logs = logs;
    this.meters = meters;
    this.workspaces = workspaces;
    this.disk = disk;
    this.threads = new Chores(settings.workers() + resolvers() + quickLanes().size() + WATCHERS);
  }

  void start(@Observes @Priority(Integer.MAX_VALUE) StartupEvent event) {
    threads.always(
        "renewing leases", HEARTBEAT, () -> forEach(running.values(), Attempt::heartbeat));
    threads.always("shipping logs", HEARTBEAT, () -> forEach(running.values(), Attempt::shipLog));
    threads.always("watching the disk", DISK_WATCH, this::watchDisk);
    for (int i = 0; i < settings.workers(); i++) {
      threads.always("taking builds", POLL, this::takeNext);
    }
    for (int i = 0; i < resolvers(); i++) {
      threads.always("resolving ahead", POLL, this::previewNext);
    }
    for (TaskKind kind : quickLanes()) {
      threads.always("taking " + kind, POLL, () -> takeQuick(kind));
    }
  }

  private List<TaskKind> quickLanes() {
    return Stream.of(TaskKind.values())
        .filter(
            kind -> settings.workers() > 0 && kind.hasOwnLane() && runner.taskOf(kind).isEnabled())
        .flatMap(
            kind ->
                Collections.nCopies(
                    kind.lane == TaskKind.Lane.NARROW ? 1 : settings.workers(), kind)
                    .stream())
        .toList();
  }

  void takeQuick(TaskKind kind) {
    if (!stopping) {
      claim(Set.of(kind), disk.allowsNewBuilds()).ifPresent(this::run);
    }
  }

  private Optional<Lease> claim(Set<TaskKind> lane, boolean hasRoom) {
    return queue.claim(
        new BuildQueue.Worker(lane, Set.copyOf(running.keySet()), workspaces::exists, hasRoom));
  }

  private int resolvers() {
    return settings.workers() == 0 ? 0 : Math.max(0, settings.builds().resolvers());
  }

  /**
   * Stops taking builds as soon as shutdown begins, as a build taken now would only be interrupted.
   */
  void takeNoMore(@Observes ShutdownDelayInitiatedEvent event) {
    stopping = true;
  }

  /**
   * Hands over the running attempts. A build step's job keeps running, for the next start to attach
   * to; other steps are done again.
   */
  void stop(@Observes ShutdownEvent event) throws InterruptedException {
    stopping = true;
    running.values().forEach(attempt -> attempt.stop().handOver());
    if (!threads.stop(SHUTDOWN_WAIT)) {
      LOG.warnf(
          "Builds %s did not stop in time; they are taken up again once their leases lapse",
          running.keySet());
    }
  }

  /** Runs a task for every attempt. If it fails for one, that is thrown after the rest have run. */
  static <T> void forEach(Collection<T> attempts, FailableConsumer<T, Exception> task)
      throws Exception {
    Exception failure = null;
    for (T attempt : attempts) {
      try {
        task.accept(attempt);
      } catch (Exception e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  private void watchDisk() {
    if (!running.isEmpty() && disk.isExhausted()) {
      // A preview takes little room, and its build should wait for more, not fail.
      running.values().stream()
          .filter(attempt -> !attempt.lease().isPreview())
          .forEach(attempt -> attempt.abort(disk.exhaustion()));
    }
  }

  /**
   * Claims and runs the next run. When the disk is low it only attaches to builds that are under
   * way here, as one of those may be what fills the disk.
   */
  private void takeNext() {
    if (stopping) {
      return;
    }
    boolean low = !disk.allowsNewBuilds();
    if (!waitingForDisk.getAndSet(low) && low) {
      LOG.warn(
          "Builds wait: the work folder is not writable, or has less free than SDK_FACTORY_BUILDS_MIN_FREE_DISK");
    }
    claim(TaskKind.OF_BUILDS, !low).ifPresent(this::occupyWorker);
  }

  private void occupyWorker(Lease lease) {
    busyWorkers.incrementAndGet();
    try {
      run(lease);
    } finally {
      busyWorkers.decrementAndGet();
    }
  }

  /**
   * Resolves a waiting run while every worker is busy. A free worker would resolve it by itself.
   */
  private void previewNext() {
    if (!stopping && busyWorkers.get() == settings.workers() && disk.allowsNewBuilds()) {
      queue.claimPreview(Set.copyOf(running.keySet())).ifPresent(this::run);
    }
  }

  private void run(Lease lease) {
    MDC.put("buildId", lease.runId());
    try (LogWriter log =
        lease.kind().isQuick() ? LogWriter.discarding() : logs.append(lease.runId())) {
      Attempt attempt =
          new Attempt(
              lease,
              queue,
              cleaner,
              log,
              meters,
              settings.builds().maxLogSize().asLongValue(),
              clock);
      running.put(lease.runId(), attempt);
      if (stopping) {
        attempt.stop().handOver();
      }
      runner.run(attempt);
    } catch (IOException e) {
      // If only closing the log failed, the attempt has ended already and this does nothing.
      queue.finish(lease, new Ending.Failed(BuildError.of(Failures.explain(lease.runId(), e))));
    } finally {
      running.remove(lease.runId());
      MDC.remove("buildId");
    }
  }
}
