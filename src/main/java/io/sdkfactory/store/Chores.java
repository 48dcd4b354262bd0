package io.sdkfactory.store;

import io.quarkus.runtime.ShutdownEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Runs the service's recurring tasks. None is ever interrupted, which would close H2's file. */
@Singleton
public final class Chores {
  private static final Logger LOG = Logger.getLogger(Chores.class);
  private static final int THREADS = 6;
  private static final Duration SHUTDOWN_WAIT = Duration.ofSeconds(10);

  private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(THREADS);

  /** One round of a task. */
  public interface Chore {
    void run() throws Exception;
  }

  /**
   * The first round comes after one pause. A round that fails is logged, and the next goes ahead.
   */
  public ScheduledFuture<?> repeat(String name, Duration pause, Chore chore) {
    return threads.scheduleWithFixedDelay(
        () -> {
          try {
            chore.run();
          } catch (Throwable e) {
            LOG.errorf(e, "A round of %s failed", name);
          }
        },
        pause.toMillis(),
        pause.toMillis(),
        TimeUnit.MILLISECONDS);
  }

  /** For as long as the service runs. */
  @SuppressWarnings("FutureReturnValueIgnored")
  public void always(String name, Duration pause, Chore chore) {
    repeat(name, pause, chore);
  }

  void stop(@Observes @Priority(Integer.MAX_VALUE) ShutdownEvent event)
      throws InterruptedException {
    threads.shutdown();
    threads.awaitTermination(SHUTDOWN_WAIT.toSeconds(), TimeUnit.SECONDS);
  }
}
