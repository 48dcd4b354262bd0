package io.sdkfactory.client.commands;

import static java.util.stream.Collectors.joining;

import io.sdkfactory.client.Answer;
import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Failure;
import io.sdkfactory.client.Service;
import io.sdkfactory.client.answers.Build;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.function.FailableSupplier;

/** Shows builds, and waits for them. */
record BuildWatcher(Client client) {
  private static final Duration POLL = Duration.ofMillis(200);
  private static final Duration LONGEST_OUTAGE = Duration.ofMinutes(5);

  Answer<Build> fetch(String id) throws IOException {
    return client.service().get(Service.path("builds", id), Build.class);
  }

  /** Starts a build by a request with no body, and waits for its end if that is wanted. */
  Answer<Build> start(String path, boolean untilItEnds) throws IOException {
    Answer<Build> queued = client.service().postOnce(path, null, Build.class);
    return untilItEnds ? await(queued) : queued;
  }

  /** Waits for a build's end. It prints a line for each step, and on a terminal a bar too. */
  Answer<Build> await(Answer<Build> started) throws IOException {
    String shown = "";
    Set<String> warned = new HashSet<>();
    Answer<Build> latest = started;
    while (latest.value().finishedAt() == null) {
      Build build = latest.value();
      Build.Progress progress = build.progress();
      String step =
          build.state()
              + (progress.queuePosition() == null ? "" : ", at place " + progress.queuePosition());
      for (String warning : progress.warnings()) {
        if (warned.add(warning)) {
          client.terminal.note("Warning: " + warning);
        }
      }
      if (!step.equals(shown)) {
        client.terminal.note("Build " + build.id() + ": " + step);
        shown = step;
      }
      client.terminal.progress(
          step + timeLeft(build).map(time -> ", " + time + " left").orElse(""),
          progress.tasksDone(),
          progress.tasksTotal());
      Service.pause(POLL);
      latest = acrossOutages(() -> fetch(build.id()));
    }
    client.terminal.endProgress();
    return latest;
  }

  /** Prints a build, and gives the exit status that it stands for. */
  int report(Answer<Build> build) {
    client.printAnswer(build, BuildWatcher::describe);
    return statusOf(build.value());
  }

  /** A build outlives a restart of the service, and so should the wait for it. */
  static <T> T acrossOutages(FailableSupplier<T, IOException> request) throws IOException {
    Instant deadline = Instant.now().plus(LONGEST_OUTAGE);
    while (true) {
      try {
        return request.get();
      } catch (Failure failure) {
        if (failure.exit() != Exit.UNAVAILABLE || Instant.now().isAfter(deadline)) {
          throw failure;
        }
        Service.pause(POLL);
      }
    }
  }

  static String describe(Build build) {
    FieldList fields =
        new FieldList()
            .add("Build", build.id())
            .add("State", build.state())
            .add("Queue position", build.progress().queuePosition())
            .add("Requested by", build.requestedBy())
            .add("Requested at", build.createdAt())
            .add("SDK", build.sdkId())
            .add("Verdict", build.verdict());
    Build.Fault error = build.error();
    if (error != null) {
      fields.add("Error", error.code()).add("Cause", error.message()).add("Hint", error.hint());
    }
    List<String> lines = error == null ? List.of() : error.lines();
    return fields.show()
        + timeLeft(build)
            .map(time -> "\nJudging by earlier builds, " + time + " is left.")
            .orElse("")
        + (build.reused()
            ? "\nThat SDK existed already, so nothing was built for this request."
            : "")
        + lines.stream().map(line -> "\n  | " + line).collect(joining());
  }

  private static Optional<String> timeLeft(Build build) {
    return Optional.ofNullable(build.progress().secondsLeft())
        .map(seconds -> seconds / 60 + 1)
        .map(
            minutes ->
                "about " + (minutes < 60 ? "" : minutes / 60 + " h ") + minutes % 60 + " min");
  }

  static int statusOf(Build build) {
    return (build.state().matches("failed|cancelled") ? Exit.BUILD_FAILED : Exit.DONE).status;
  }
}
