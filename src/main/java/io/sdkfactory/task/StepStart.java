package io.sdkfactory.task;

import java.time.Instant;
import java.util.List;

/** When a build entered a step. */
public record StepStart(BuildState step, Instant startedAt) {
  static List<StepStart> parseAll(String lines) {
    return lines
        .lines()
        .map(line -> line.split(" ", 2))
        .map(parts -> new StepStart(BuildState.valueOf(parts[0]), Instant.parse(parts[1])))
        .toList();
  }

  String toLine() {
    return step.name() + " " + startedAt + "\n";
  }
}
