package io.sdkfactory.engine;

import static java.util.stream.Collectors.joining;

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
  private static final Pattern ERROR = Pattern.compile("^(ERROR:|E: |fatal:)| - ERROR +- ");
  private static final int MAX_LINES = 400;
  private static final int LAST_LINES = 8;
  private static final int MAX_LINE_LENGTH = 1000;

  private final List<String> fromFirstError = new ArrayList<>();
  private final Deque<String> last = new ArrayDeque<>();

  @Override
  public void accept(String whole) {
    String line = whole.substring(0, Math.min(whole.length(), MAX_LINE_LENGTH));
    if (line.isBlank() || line.startsWith("NOTE: ")) {
      return;
    }
    if (fromFirstError.size() < MAX_LINES
        && (!fromFirstError.isEmpty() || ERROR.matcher(line).find())) {
      fromFirstError.add(line);
    }
    last.addLast(line);
    if (last.size() > LAST_LINES) {
      last.removeFirst();
    }
  }

  public String text() {
    return String.join("\n", fromFirstError.isEmpty() ? last : fromFirstError);
  }

  /** The start of an excerpt, for a message. */
  public static String opening(String excerpt) {
    return excerpt.isEmpty()
        ? "it printed nothing"
        : excerpt.lines().limit(LAST_LINES).collect(joining("\n"));
  }
}
