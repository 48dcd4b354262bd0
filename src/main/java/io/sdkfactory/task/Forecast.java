package io.sdkfactory.task;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.engine.Progress;
import io.sdkfactory.engine.spec.ProjectSource;
import io.sdkfactory.engine.spec.Spec;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How long a build will go on for, judging by earlier ones of its project. */
final class Forecast {
  // Parsing and packing take about as long as making this many of sstate's objects.
  private static final int FIXED_WORK = 50;

  private final List<Earlier> earlier;

  /** An earlier build that reached the build step, and how long each of its steps took. */
  record Earlier(Spec spec, Progress.@Nullable SstateUse sstate, Map<BuildState, Duration> steps) {
    static Optional<Earlier> of(Build build) {
      Map<BuildState, Duration> steps = new EnumMap<>(BuildState.class);
      Instant end = requireNonNull(build.finishedAt());
      for (int i = build.steps().size() - 1; i >= 0; i--) {
        StepStart start = build.steps().get(i);
        steps.merge(start.step(), Duration.between(start.startedAt(), end), Duration::plus);
        end = start.startedAt();
      }
      return Optional.of(new Earlier(build.spec(), build.progress().sstate(), steps))
          .filter(unused -> steps.containsKey(BuildState.BUILDING));
    }
  }

  /**
   * Picks the earlier builds of the same image, or else those of the same layers. The candidates
   * come newest first.
   */
  Forecast(Spec spec, List<Earlier> candidates) {
    earlier =
        Stream.<Function<Spec, List<?>>>of(Forecast::imageOf, Forecast::layersOf)
            .map(
                trait ->
                    candidates.stream()
                        .filter(build -> trait.apply(build.spec()).equals(trait.apply(spec)))
                        .toList())
            .filter(alike -> !alike.isEmpty())
            .findFirst()
            .orElse(List.of());
  }

  /**
   * Estimates the time left. There is no estimate until BitBake has said what sstate lacks, which
   * decides between minutes and hours, or once the build step has overrun.
   */
  Optional<Duration> timeLeft(BuildState step, Duration inStep, Progress.@Nullable SstateUse use) {
    return earlier.stream()
        .filter(build -> (build.sstate() == null) == (use == null))
        .min(Comparator.comparing(build -> Math.abs(Math.log(work(use) / work(build.sstate())))))
        .flatMap(build -> timeLeft(build, work(use) / work(build.sstate()), step, inStep));
  }

  private static Optional<Duration> timeLeft(
      Earlier like, double scale, BuildState step, Duration inStep) {
    Map<BuildState, Duration> steps = new EnumMap<>(like.steps());
    steps.computeIfPresent(
        BuildState.BUILDING, (name, time) -> Duration.ofMillis((long) (time.toMillis() * scale)));
    Duration ofThisStep = steps.getOrDefault(step, Duration.ZERO).minus(inStep);
    if (ofThisStep.isNegative() && step == BuildState.BUILDING) {
      return Optional.empty();
    }
    return Optional.of(
        steps.entrySet().stream()
            .filter(later -> later.getKey().compareTo(step) > 0)
            .map(Map.Entry::getValue)
            .reduce(ofThisStep.isNegative() ? Duration.ZERO : ofThisStep, Duration::plus));
  }

  private static double work(Progress.@Nullable SstateUse use) {
    return FIXED_WORK + (use == null ? 0 : Math.max(0, use.wanted() - use.found()));
  }

  private static List<?> imageOf(Spec spec) {
    return Arrays.asList(layersOf(spec), spec.machine(), spec.distro(), spec.image());
  }

  private static List<?> layersOf(Spec spec) {
    ProjectSource project = spec.yocto().source();
    String source = project == null ? spec.template() : project.url();
    return List.of(Objects.toString(source), spec.kind());
  }
}
