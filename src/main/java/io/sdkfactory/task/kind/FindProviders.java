package io.sdkfactory.task.kind;

import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.core.wire.Providers;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.Assignments;
import io.sdkfactory.engine.Engines;
import io.sdkfactory.engine.WantedFile;
import io.sdkfactory.engine.spec.Kind;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.platform.database.ConflictException;
import io.sdkfactory.task.Attempt;
import io.sdkfactory.task.Ending;
import io.sdkfactory.task.QuickTasks;
import io.sdkfactory.task.Task;
import io.sdkfactory.task.TaskKind;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;

/** Finds the packages that have a file. That takes a job, so an answer is kept a while. */
@Singleton
public record FindProviders(
    QuickTasks tasks,
    Assignments assignments,
    Engines engines,
    Bases bases,
    BaseFiles baseFiles,
    Clock clock)
    implements Task {
  private static final Duration FRESH_FOR = Duration.ofHours(1);
  private static final int MOST_WAITING = 100;

  /** Starts a search, unless a fresh one has succeeded or is under way. */
  public Inquiry<Providers> ask(Sdk sdk, WantedFile file) {
    if (sdk.spec().kind() == Kind.EXTENSIBLE) {
      throw new ConflictException("That is an extensible SDK. " + Bases.USE_DEVTOOL);
    }
    long waiting = tasks.pruneAndCountWaiting(kind(), clock.instant().minus(FRESH_FOR));
    Optional<Inquiry<Providers>> last = find(sdk, file).filter(found -> found.error() == null);
    if (last.isEmpty() && waiting >= MOST_WAITING) {
      throw new ConflictException(MOST_WAITING + " searches are waiting already. Try again soon.");
    }
    if (last.isEmpty()) {
      tasks.ask(kind(), subjectOf(sdk, file), sdk.spec());
    }
    return last.orElseGet(Inquiry::pending);
  }

  /** Does not repeat a search that has failed, so that whoever polls learns the reason. */
  public Inquiry<Providers> latest(Sdk sdk, WantedFile file) {
    return find(sdk, file).orElseGet(() -> ask(sdk, file));
  }

  @Override
  public TaskKind kind() {
    return TaskKind.FIND_PROVIDERS;
  }

  @Override
  public Ending run(Attempt attempt) throws IOException {
    Spec spec = attempt.lease().spec();
    String[] sdkAndFile = attempt.lease().subject().split(" ", 2);
    Assignment work =
        baseFiles.handOver(
            assignments.create(spec, Lock.EMPTY, attempt.begin()),
            bases.lineOf(sdkAndFile[0], spec.project()),
            true);
    Providers found = engines.of(work.template()).providers(work, new WantedFile(sdkAndFile[1]));
    return Inquiry.answeredWith(found, "searched", "found " + found.items().size() + " packages");
  }

  private Optional<Inquiry<Providers>> find(Sdk sdk, WantedFile file) {
    return tasks
        .statusOf(kind(), subjectOf(sdk, file))
        .map(status -> Inquiry.of(status, Providers.class));
  }

  private static String subjectOf(Sdk sdk, WantedFile file) {
    return sdk.id() + " " + file.name();
  }
}
