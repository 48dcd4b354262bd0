package io.sdkfactory.cli;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.cli.client.Exit;
import io.sdkfactory.cli.client.Failure;
import io.sdkfactory.cli.client.Service;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.apache.commons.lang3.function.FailableSupplier;

/** Shows builds, and waits for them. */
record BuildWatcher(Client client) {
  private static final Duration POLL = Duration.ofMillis(500);
  private static final Duration LONGEST_OUTAGE = Duration.ofMinutes(5);

  JsonNode fetch(String id) throws IOException {
    return client.service().get(Service.path("builds", id));
  }

  /** The build as it ended. Each step is a line, and on a terminal a bar too. */
  JsonNode await(JsonNode started) throws IOException {
    String shown = "";
    JsonNode build = started;
    while (!build.hasNonNull("finishedAt")) {
      JsonNode progress = build.path("progress");
      String step =
          build.path("state").asText()
              + (progress.hasNonNull("queuePosition")
                  ? ", at place " + progress.path("queuePosition")
                  : "");
      if (!step.equals(shown)) {
        client.terminal.note("Build " + build.path("id").asText() + ": " + step);
        shown = step;
      }
      client.terminal.progress(
          step + timeLeft(build).map(time -> ", " + time + " left").orElse(""),
          progress.path("tasksDone").asLong(),
          progress.path("tasksTotal").asLong());
      Service.pause(POLL);
      String id = build.path("id").asText();
      build = acrossOutages(() -> fetch(id));
    }
    client.terminal.endProgress();
    return build;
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

  static String describe(JsonNode build) {
    String fields =
        Tables.fields(
            build,
            "Build",
            "/id",
            "State",
            "/state",
            "Queue position",
            "/progress/queuePosition",
            "Requested by",
            "/requestedBy",
            "Requested at",
            "/createdAt",
            "SDK",
            "/sdkId",
            "Verdict",
            "/reproduction/verdict",
            "Error",
            "/error/code",
            "Cause",
            "/error/message",
            "Hint",
            "/error/hint");
    return fields
        + timeLeft(build)
            .map(time -> "\nJudging by earlier builds, " + time + " is left.")
            .orElse("")
        + (build.path("reused").asBoolean()
            ? "\nThat SDK existed already, so nothing was built for this request."
            : "")
        + build
            .at("/error/lines")
            .valueStream()
            .map(line -> "\n  | " + line.asText())
            .collect(joining());
  }

  private static Optional<String> timeLeft(JsonNode build) {
    return Optional.of(build.at("/progress/secondsLeft"))
        .filter(JsonNode::isNumber)
        .map(seconds -> seconds.asLong() / 60 + 1)
        .map(
            minutes ->
                "about " + (minutes < 60 ? "" : minutes / 60 + " h ") + minutes % 60 + " min");
  }

  static int statusOf(JsonNode build) {
    return (build.path("state").asText().matches("failed|cancelled")
            ? Exit.BUILD_FAILED
            : Exit.DONE)
        .status;
  }
}
