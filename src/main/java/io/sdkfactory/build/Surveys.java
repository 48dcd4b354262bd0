package io.sdkfactory.build;

import io.quarkus.runtime.ShutdownEvent;
import io.sdkfactory.engine.Assignments;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.Engines;
import io.sdkfactory.engine.Offer;
import io.sdkfactory.engine.Workspaces;
import io.sdkfactory.sandbox.StopSignal;
import io.sdkfactory.spec.Kind;
import io.sdkfactory.spec.Spec;
import io.sdkfactory.spec.SpecParser;
import io.sdkfactory.spec.Template;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/**
 * Finds what templates offer. That takes a checkout and a parse, so it runs beside the queue, one
 * at a time, and its answers are kept for a while.
 */
@Singleton
public final class Surveys {
  private static final Duration FRESH_FOR = Duration.ofHours(1);

  private final SpecParser specs;
  private final Assignments assignments;
  private final Engines engines;
  private final Workspaces workspaces;
  private final ExecutorService thread = Executors.newSingleThreadExecutor();
  private final StopSignal stop = new StopSignal();
  private final Map<String, Survey> byTemplate = new ConcurrentHashMap<>();

  Surveys(SpecParser specs, Assignments assignments, Engines engines, Workspaces workspaces) {
    this.specs = specs;
    this.assignments = assignments;
    this.engines = engines;
    this.workspaces = workspaces;
  }

  private record Survey(Instant started, CompletableFuture<Offer> offer) {
    boolean holds() {
      return !offer.isDone()
          || (!offer.isCompletedExceptionally() && started.plus(FRESH_FOR).isAfter(Instant.now()));
    }
  }

  /**
   * Returns a template's survey, and starts one unless a fresh one exists. A survey that fails does
   * so with a {@link BuildFailure}.
   */
  public CompletableFuture<Offer> offerOf(Template template) {
    return byTemplate
        .compute(
            template.name(),
            (name, last) ->
                last != null && last.holds()
                    ? last
                    : new Survey(
                        Instant.now(),
                        CompletableFuture.supplyAsync(() -> survey(template), thread)))
        .offer();
  }

  /**
   * Returns a template's last survey. Unlike {@link #offerOf} it does not repeat a failed one, so
   * that whoever polls learns the reason.
   */
  public CompletableFuture<Offer> latestOf(Template template) {
    Survey last = byTemplate.get(template.name());
    return last == null ? offerOf(template) : last.offer();
  }

  void stop(@Observes ShutdownEvent event) throws InterruptedException {
    stop.raise();
    thread.shutdown();
    thread.awaitTermination(10, TimeUnit.SECONDS);
  }

  private Offer survey(Template template) {
    String id = "survey-" + UUID.randomUUID();
    try {
      // A toolchain needs no image, and a template may have no default image.
      Spec spec =
          specs.parse(Map.of("template", template.name(), "kind", Kind.TOOLCHAIN.toString()));
      return engines
          .of(template)
          .survey(
              assignments.create(
                  id,
                  spec,
                  Caches.of(spec.project()),
                  spec.pins(),
                  line -> {},
                  progress -> {},
                  stop));
    } catch (IOException | RuntimeException e) {
      throw Failures.explain(id, e);
    } finally {
      workspaces.discard(id);
    }
  }
}
