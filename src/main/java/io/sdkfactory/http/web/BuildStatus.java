package io.sdkfactory.http.web;

import static java.util.Objects.requireNonNullElseGet;

import io.sdkfactory.task.Build;
import io.sdkfactory.task.BuildState;
import io.sdkfactory.task.StepStart;
import java.time.Instant;
import java.util.List;

/** The part of a build's page that changes while it runs. */
public record BuildStatus(
    Build build, LogWindow tail, boolean mayCancel, boolean mayRetry, boolean hasTaskLog) {
  private static final List<BuildState> STEPS =
      List.of(
          BuildState.RESOLVING,
          BuildState.FETCHING,
          BuildState.BUILDING,
          BuildState.TESTING,
          BuildState.SIGNING);

  /** The standing is waiting, running, done, skipped, failed or cancelled. */
  public record Step(String name, String standing, String time) {}

  /** Returns no steps for a build that ended with none on record. */
  public List<Step> steps() {
    return build.state().isFinal() && build.steps().isEmpty()
        ? List.of()
        : STEPS.stream().map(this::describe).toList();
  }

  private Step describe(BuildState step) {
    List<StepStart> entered = build.steps();
    int index = entered.stream().map(StepStart::step).toList().lastIndexOf(step);
    if (index < 0) {
      return new Step(step.toString(), build.state().isFinal() ? "skipped" : "waiting", "");
    }
    boolean isLast = index == entered.size() - 1;
    Instant end =
        isLast
            ? requireNonNullElseGet(build.finishedAt(), Instant::now)
            : entered.get(index + 1).startedAt();
    String standing =
        !isLast || build.state() == BuildState.SUCCEEDED
            ? "done"
            : build.state().isFinal() ? build.state().toString() : "running";
    return new Step(
        step.toString(), standing, Formats.timeBetween(entered.get(index).startedAt(), end));
  }
}
