package io.sdkfactory.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Keeps the part of a console that can explain a failure: the first lines from its first error on,
 * or else its last lines. A console can run to gigabytes, so the rest is let go.
 */
public final class ErrorExcerpt implements Consumer<String> {
  // ssh gives its reason, unmarked, before git calls it fatal.
  private static final Pattern ERROR =
      Pattern.compile(
          "^(ERROR:|E: |fatal:|ssh: |(?=Host key verification failed|\\S+: Permission denied \\())");
  private static final Pattern KAS_PREFIX = Pattern.compile("^[\\d :-]{19} - (\\w+) +- ");
  private static final Pattern NOISE =
      Pattern.compile(
          "\\s*|(NOTE|INFO|Summary): .*|\\| DEBUG: .*|ERROR: (Shell returned non-zero|Command \"/bin/bash -c).*");
  // BitBake quotes a failed download's whole environment, which runs to thousands of characters.
  private static final Pattern EXPORTS =
      Pattern.compile("(?:export \\w++=(?:\"[^\"]*+\"|\\w++); )++");
  private static final int MAX_LINES = 400;
  private static final int RELEVANT_LINES = 20;
  private static final int MAX_LINE_LENGTH = 1000;

  private final List<String> fromFirstError = new ArrayList<>();
  private final Deque<String> last = new ArrayDeque<>();

  @Override
  public void accept(String printed) {
    String line = EXPORTS.matcher(KAS_PREFIX.matcher(printed).replaceFirst("$1: ")).replaceAll("");
    if (NOISE.matcher(line).matches()) {
      return;
    }
    line = line.substring(0, Math.min(line.length(), MAX_LINE_LENGTH));
    if (fromFirstError.size() < MAX_LINES
        && (!fromFirstError.isEmpty() || ERROR.matcher(line).find())) {
      fromFirstError.add(line);
    }
    last.addLast(line);
    if (last.size() > RELEVANT_LINES) {
      last.removeFirst();
    }
  }

  public String text() {
    return String.join("\n", fromFirstError.isEmpty() ? last : fromFirstError);
  }

  /** Returns the few lines that a person should read first. */
  public List<String> relevantLines() {
    return text().lines().limit(RELEVANT_LINES).toList();
  }

  /** Returns the first error, or else the last line, for use in a message. */
  public String headline() {
    String line = fromFirstError.isEmpty() ? last.peekLast() : fromFirstError.get(0);
    return line == null ? "it printed nothing" : ERROR.matcher(line).replaceFirst("").strip();
  }
}
