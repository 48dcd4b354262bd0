package io.sdkfactory.engine.yocto;

import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.ConsoleReader;
import io.sdkfactory.engine.ErrorExcerpt;
import io.sdkfactory.engine.Progress;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;

/** Reads BitBake's console for progress and, should it fail, for the reason. */
@RequiredArgsConstructor
final class BitBakeConsole implements ConsoleReader {
  private static final Pattern TASK =
      Pattern.compile("NOTE: Running (?:noexec )?task (\\d{1,9}) of (\\d{1,9}) .*");
  private static final Pattern TASKS_SUMMARY =
      Pattern.compile("NOTE: Tasks Summary: Attempted (\\d{1,9}) tasks .* all succeeded\\.");
  private static final Pattern SSTATE =
      Pattern.compile(
          "Sstate summary: Wanted (\\d{1,9}) Local (\\d{1,9}) Mirrors (\\d{1,9}) .*\\((\\d{1,3})% match");

  private final BitBakeDiagnosis diagnosis;
  private final FailedTask failedTask = new FailedTask();
  private final Consumer<Progress> listener;
  private final ErrorExcerpt errors = new ErrorExcerpt();
  private Progress progress = Progress.NONE;

  @Override
  public void accept(String line) {
    errors.accept(line);
    failedTask.accept(line);
    Matcher task = TASK.matcher(line);
    Matcher summary = TASKS_SUMMARY.matcher(line);
    Matcher sstate = SSTATE.matcher(line);
    if (task.matches()) {
      report(number(task, 1) - 1, number(task, 2), progress.sstate());
    } else if (summary.matches()) {
      report(number(summary, 1), number(summary, 1), progress.sstate());
    } else if (sstate.find()) {
      int found = number(sstate, 2) + number(sstate, 3);
      report(
          progress.tasksDone(),
          progress.tasksTotal(),
          new Progress.SstateUse(number(sstate, 1), found, number(sstate, 4)));
    }
  }

  @Override
  public BuildFailure diagnose() {
    return diagnosis.of(errors, failedTask.evidence(errors.relevantLines()));
  }

  private void report(int done, int total, Progress.@Nullable SstateUse sstate) {
    progress = new Progress(done, total, sstate);
    listener.accept(progress);
  }

  private static int number(Matcher match, int group) {
    return Integer.parseInt(match.group(group));
  }
}
