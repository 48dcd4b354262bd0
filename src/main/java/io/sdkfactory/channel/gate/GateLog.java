package io.sdkfactory.channel.gate;

import static java.util.stream.Collectors.joining;

import io.sdkfactory.core.wire.GateVerdict.GateResult;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The end of what the gates' jobs printed, and each finding in full. */
final class GateLog implements Consumer<String> {
  private static final int MAX_CHARACTERS = 4 << 20;
  private static final int MOST_IN_VERDICT = 50;
  private static final int LONGEST_IN_VERDICT = 1000;

  private final Deque<String> lines = new ArrayDeque<>();
  private long characters;
  private long dropped;

  @Override
  public synchronized void accept(String line) {
    lines.add(StringUtils.abbreviate(line, MAX_CHARACTERS / 4));
    characters += lines.getLast().length() + 1;
    for (; characters > MAX_CHARACTERS; dropped++) {
      characters -= lines.remove().length() + 1;
    }
  }

  /** Logs a gate's findings, and cuts them down for the verdict. */
  GateResult of(String gate, Findings found) {
    found.warnings().forEach(warning -> accept("WARNING: " + warning));
    found.objections().forEach(cause -> accept("ERROR: " + cause));
    accept("==> " + gate + (found.objections().isEmpty() ? ": passed" : ": failed"));
    return new GateResult(gate, brief(found.objections()), brief(found.warnings()));
  }

  synchronized String text() {
    return lines.stream()
        .collect(
            joining(
                "\n", dropped == 0 ? "" : "(" + dropped + " earlier lines are left out.)\n", "\n"));
  }

  private static List<String> brief(List<String> all) {
    Stream<String> rest =
        all.size() > MOST_IN_VERDICT
            ? Stream.of("The log has " + (all.size() - MOST_IN_VERDICT) + " more.")
            : Stream.empty();
    return Stream.concat(
            all.stream()
                .limit(MOST_IN_VERDICT)
                .map(one -> StringUtils.abbreviate(one, LONGEST_IN_VERDICT)),
            rest)
        .toList();
  }
}
