package io.sdkfactory.client.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Failure;
import io.sdkfactory.client.Service;
import io.sdkfactory.core.Json;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.commons.lang3.StringUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Print a build's log. With --json, each line is an object.")
final class LogsCommand extends ClientCommand implements Callable<Integer> {
  private static final int FRUITLESS_TRIES = 6;

  @Parameters(paramLabel = "BUILD")
  String id = "";

  @Option(
      names = {"-f", "--follow"},
      description = "Keep printing until the build ends.")
  boolean follow;

  @Option(names = "--task", description = "The failed BitBake task's own log instead.")
  boolean task;

  private String lastEvent = "0";

  @Override
  public Integer call() throws IOException {
    if (task || !follow) {
      try (BufferedReader lines = open(task ? "task-log" : "log", Map.of())) {
        lines.lines().forEach(this::print);
      }
      return Exit.DONE.status;
    }
    BuildWatcher watcher = new BuildWatcher(client);
    // So that a wrong address is reported now, and not waited out as an outage.
    watcher.fetch(id);
    for (int fruitless = 0; fruitless < FRUITLESS_TRIES; ) {
      String before = lastEvent;
      Instant opened = Instant.now();
      if (BuildWatcher.acrossOutages(this::followToTheEnd)) {
        return BuildWatcher.statusOf(BuildWatcher.acrossOutages(() -> watcher.fetch(id)).value());
      }
      // A stream ends with its token, and a task can be silent for many tokens' lives.
      boolean brief = Duration.between(opened, Instant.now()).toSeconds() < 2;
      fruitless = brief && before.equals(lastEvent) ? fruitless + 1 : 0;
      // A replica that is shutting down ends each stream at once, until another takes over.
      Service.pause(Duration.ofSeconds((long) fruitless * fruitless));
    }
    throw new Failure(Exit.UNAVAILABLE, "unreachable", "The log keeps breaking off.");
  }

  /** Returns false if the connection broke before the log ended. */
  private boolean followToTheEnd() {
    try (BufferedReader stream =
        open("log", Map.of("Accept", "text/event-stream", "Last-Event-ID", lastEvent))) {
      Map<String, String> event = new HashMap<>();
      for (String line = stream.readLine(); line != null; line = stream.readLine()) {
        if (!line.isEmpty()) {
          event.put(StringUtils.substringBefore(line, ':'), StringUtils.substringAfter(line, ':'));
          continue;
        }
        if ("end".equals(event.get("event"))) {
          return true;
        }
        if (event.containsKey("id")) {
          print(event.getOrDefault("data", ""));
          lastEvent = event.get("id");
        }
        event.clear();
      }
    } catch (IOException e) {
      client.terminal.note("The connection broke (" + e.getMessage() + "); carrying on.");
    }
    return false;
  }

  private BufferedReader open(String log, Map<String, String> headers) throws IOException {
    InputStream body =
        client
            .service()
            .open("GET", Service.path("builds", id, log), null, headers)
            .getInputStream();
    return new BufferedReader(new InputStreamReader(body, UTF_8));
  }

  private void print(String line) {
    client.terminal.print(client.json ? Json.object("line", line).toString() : line);
  }
}
