package io.sdkfactory.engine.yocto;

import io.sdkfactory.engine.BuildFailure;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Picks out of BitBake's console the first task that failed, or else those that never ended. */
final class FailedTask implements Consumer<String> {
  private static final Pattern FAILED =
      Pattern.compile(
          "ERROR: Task \\((?:\\S*/)?([^/\\s_]+?)(?:_[^/\\s]*)?\\.bb:(do_\\w+)\\) failed.*");
  private static final Pattern LOG_FILE =
      Pattern.compile("ERROR: Logfile of failure stored in: /work/(\\S+)");
  private static final Pattern EVENT =
      Pattern.compile("NOTE: recipe (\\S{1,200}?)-[^-\\s]+-r[^-\\s]+: task (do_\\w{1,80}): (\\w+)");
  private static final int MOST_RUNNING = 256;
  private static final int LAST_LINES = 20;
  private static final int MAX_LINE_LENGTH = 1000;

  private final Deque<String> output = new ArrayDeque<>();
  private final Set<Task> running = new LinkedHashSet<>();
  private @Nullable String logFile;
  private @Nullable Task failedTask;

  private record Task(String recipe, String name) {}

  @Override
  public void accept(String line) {
    if (failedTask != null) {
      return;
    }
    Matcher failed = FAILED.matcher(line);
    Matcher log = LOG_FILE.matcher(line);
    Matcher event = EVENT.matcher(line);
    if (event.matches()) {
      Task task = new Task(event.group(1), event.group(2));
      if (!running.remove(task)
          && event.group(3).equals("Started")
          && running.size() < MOST_RUNNING) {
        running.add(task);
      }
    } else if (failed.matches()) {
      failedTask = new Task(failed.group(1), failed.group(2));
    } else if (log.matches()) {
      logFile = log.group(1);
    } else if (line.startsWith("| ") && !line.startsWith("| DEBUG: ")) {
      output.addLast(line.substring(2, Math.min(line.length(), MAX_LINE_LENGTH)));
      if (output.size() > LAST_LINES) {
        output.removeFirst();
      }
    }
  }

  /**
   * Returns what is known of the failure. If no task printed anything, the given lines are used.
   */
  BuildFailure.Evidence evidence(List<String> otherwise) {
    if (failedTask != null) {
      return new BuildFailure.Evidence(
          failedTask.recipe(),
          failedTask.name(),
          output.isEmpty() ? otherwise : List.copyOf(output),
          logFile);
    }
    if (running.isEmpty()) {
      return BuildFailure.Evidence.of(otherwise);
    }
    Task oldest = running.iterator().next();
    List<String> lines =
        running.stream()
            .limit(LAST_LINES)
            .map(task -> "Still running: " + task.recipe() + " " + task.name())
            .toList();
    return new BuildFailure.Evidence(oldest.recipe(), oldest.name(), lines, null);
  }
}
