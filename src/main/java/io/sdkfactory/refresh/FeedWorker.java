package io.sdkfactory.refresh;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.Assignments;
import io.sdkfactory.engine.Workspaces;
import io.sdkfactory.engine.yocto.FeedMaker;
import io.sdkfactory.sandbox.StopSignal;
import io.sdkfactory.settings.Settings;
import io.sdkfactory.store.Blob;
import io.sdkfactory.store.Blobs;
import io.sdkfactory.store.Chores;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ScheduledFuture;
import org.jboss.logging.Logger;

/** Makes the feeds that are pending, one at a time, beside the queue. */
@Singleton
final class FeedWorker {
  private static final Logger LOG = Logger.getLogger(FeedWorker.class);
  private static final Duration TICK = Duration.ofSeconds(1);

  private final Feeds feeds;
  private final Catalogue catalogue;
  private final Assignments assignments;
  private final Workspaces workspaces;
  private final FeedMaker maker;
  private final Blobs blobs;
  private final Chores chores;
  private volatile StopSignal stop = new StopSignal();

  FeedWorker(
      Feeds feeds,
      Catalogue catalogue,
      Assignments assignments,
      Workspaces workspaces,
      FeedMaker maker,
      Blobs blobs,
      Chores chores) {
    this.feeds = feeds;
    this.catalogue = catalogue;
    this.assignments = assignments;
    this.workspaces = workspaces;
    this.maker = maker;
    this.blobs = blobs;
    this.chores = chores;
  }

  void start(@Observes StartupEvent event, Settings settings) {
    if (settings.workers() > 0) {
      chores.always("feeds", TICK, () -> feeds.claim().ifPresent(this::run));
    }
  }

  void stop(@Observes ShutdownEvent event) {
    stop.raise();
  }

  private void run(Feeds.Task task) {
    String id = "feed-" + UUID.randomUUID();
    StopSignal signal = new StopSignal();
    stop = signal;
    ScheduledFuture<?> heartbeat =
        chores.repeat(
            "a feed's lease",
            TICK,
            () -> {
              if (!feeds.renew(task)) {
                signal.raise();
              }
            });
    try {
      feeds.publish(task, make(id, task, signal));
      LOG.infof("The feed of %s now serves SDK %s", task.channel(), task.sdkId());
    } catch (IOException | RuntimeException e) {
      // If it was stopped, its lease lapses and it is taken up again.
      if (!signal.isRaised()) {
        LOG.warnf("Cannot make the feed of %s: %s", task.channel(), e);
        feeds.fail(task, requireNonNullElse(e.getMessage(), e.toString()));
      }
    } finally {
      heartbeat.cancel(false);
      workspaces.discard(id);
    }
  }

  private Map<String, Blob> make(String id, Feeds.Task task, StopSignal signal) throws IOException {
    Sdk sdk = catalogue.find(task.sdkId()).orElseThrow();
    Assignment work = assignments.forUnpacking(id, sdk.spec(), signal);
    blobs.copy(sdk.installer().content(), FeedMaker.installerIn(work));
    for (Map.Entry<String, Blob> file : task.history().entrySet()) {
      blobs.copy(file.getValue(), FeedMaker.historyIn(work).resolve(file.getKey()));
    }
    Map<String, Blob> made = new HashMap<>();
    for (Map.Entry<String, Path> file : maker.make(work, sdk.id()).entrySet()) {
      made.put(file.getKey(), blobs.put(file.getValue()));
    }
    return made;
  }
}
