package io.sdkfactory.task.kind;

import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.Assignments;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.Engines;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.engine.Offer;
import io.sdkfactory.engine.spec.InvalidSpecException;
import io.sdkfactory.engine.spec.Kind;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.SpecParser;
import io.sdkfactory.engine.spec.Template;
import io.sdkfactory.task.Attempt;
import io.sdkfactory.task.BuildError;
import io.sdkfactory.task.Ending;
import io.sdkfactory.task.Lease;
import io.sdkfactory.task.QuickTasks;
import io.sdkfactory.task.Task;
import io.sdkfactory.task.TaskKind;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/**
 * Finds what a template offers. That takes a checkout and a parse, so an answer is kept a while.
 */
@Singleton
public final class Surveys implements Task {
  private static final Duration FRESH_FOR = Duration.ofHours(1);

  private final SpecParser specs;
  private final Assignments assignments;
  private final Engines engines;
  private final QuickTasks tasks;
  // A template can have changed between two starts.
  private final Instant started;
  private final Clock clock;

  Surveys(
      SpecParser specs, Assignments assignments, Engines engines, QuickTasks tasks, Clock clock) {
    this.clock = clock;
    this.specs = specs;
    this.assignments = assignments;
    this.engines = engines;
    this.tasks = tasks;
    this.started = clock.instant();
  }

  /**
   * Returns a template's survey, and starts one unless a fresh one has succeeded or is under way.
   */
  public Inquiry<Offer> offerOf(Template template) {
    Optional<QuickTasks.Status> last = tasks.statusOf(kind(), template.name());
    if (last.filter(status -> status.isPending() || isFresh(status)).isPresent()) {
      return Inquiry.of(last.get(), Offer.class);
    }
    try {
      // A toolchain needs no image, and a template may have no default image.
      Map<String, String> fields =
          Map.of("template", template.name(), "kind", Kind.TOOLCHAIN.toString());
      tasks.ask(kind(), template.name(), specs.parse(fields));
      return Inquiry.pending();
    } catch (InvalidSpecException e) {
      String message = "The template's defaults are not a whole spec: " + e.getMessage();
      return new Inquiry<>(
          null,
          BuildError.of(
              new BuildFailure(
                  FailureCode.UNKNOWN_TEMPLATE, message, "Give it a default machine and distro.")));
    }
  }

  /** Does not repeat a survey that has failed, so that whoever polls learns the reason. */
  public Inquiry<Offer> latestOf(Template template) {
    return tasks
        .statusOf(kind(), template.name())
        .map(status -> Inquiry.of(status, Offer.class))
        .orElseGet(() -> offerOf(template));
  }

  @Override
  public TaskKind kind() {
    return TaskKind.SURVEY;
  }

  @Override
  public Ending run(Attempt attempt) throws IOException {
    Lease lease = attempt.lease();
    Assignment work = assignments.create(lease.spec(), Lock.EMPTY, attempt.begin());
    Offer offer = engines.of(work.template()).survey(work);
    return Inquiry.answeredWith(
        offer, "surveyed", "found " + offer.machines().size() + " machines");
  }

  private boolean isFresh(QuickTasks.Status status) {
    return status.result() != null
        && status.askedAt().isAfter(started)
        && status.askedAt().plus(FRESH_FOR).isAfter(clock.instant());
  }
}
