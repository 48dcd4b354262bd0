package io.sdkfactory.platform;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jboss.logging.Logger;

/** Runs recurring tasks. None is ever interrupted, which would close H2's file. */
@Singleton
public final class Chores {
  private static final Logger LOG = Logger.getLogger(Chores.class);
  private static final int SHARED_THREADS = 8;
  private static final Duration SHUTDOWN_WAIT = Duration.ofSeconds(10);

  private final ScheduledExecutorService threads;
  private volatile boolean started = true;

  @Inject
  Chores() {
    this(SHARED_THREADS);
    started = false;
  }

  /** Creates a runner with threads of its own, which the caller has to stop. */
  public Chores(int threads) {
    this.threads = Executors.newScheduledThreadPool(threads);
  }

  /** One round of a task. */
  public interface Chore {
    void run() throws Exception;
  }

  /** Repeats a task, starting after one pause. A series of failed rounds is logged once. */
  public ScheduledFuture<?> repeat(String name, Duration pause, Chore chore) {
    AtomicBoolean failing = new AtomicBoolean();
    return threads.scheduleWithFixedDelay(
        () -> {
          try {
            if (started) {
              chore.run();
            }
            failing.set(false);
          } catch (Throwable e) {
            LOG.logf(
                failing.getAndSet(true) ? Logger.Level.DEBUG : Logger.Level.ERROR,
                e,
                "A round of %s failed; it is tried again",
                name);
          }
        },
        pause.toMillis(),
        pause.toMillis(),
        TimeUnit.MILLISECONDS);
  }

  /** Repeats a task for as long as the service runs. */
  @SuppressWarnings("FutureReturnValueIgnored")
  public void always(String name, Duration pause, Chore chore) {
    repeat(name, pause, chore);
  }

  /** Stops the tasks, and returns whether the rounds under way ended in time. */
  public boolean stop(Duration patience) throws InterruptedException {
    threads.shutdown();
    return threads.awaitTermination(patience.toSeconds(), TimeUnit.SECONDS);
  }

  /** A start that fails sends no shutdown event, so no round may run until it has succeeded. */
  void start(@Observes @Priority(Integer.MAX_VALUE) StartupEvent event) {
    started = true;
  }

  void stop(@Observes @Priority(Integer.MAX_VALUE) ShutdownEvent event)
      throws InterruptedException {
    stop(SHUTDOWN_WAIT);
  }
}
