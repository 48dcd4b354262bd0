package io.sdkfactory.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sdkfactory.cli.client.Exit;
import io.sdkfactory.cli.client.Failure;
import io.sdkfactory.cli.client.Json;
import io.sdkfactory.cli.client.Service;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Define, trigger and move channels.")
final class ChannelCommands {
  private final Client client;

  ChannelCommands(Client client) {
    this.client = client;
  }

  @Command(description = "List the channels.")
  void list() throws IOException {
    client.printTable(
        client.service().get("channels").path("items"),
        "CHANNEL",
        "/name",
        "PROJECT",
        "/project",
        "SDK",
        "/sdkId",
        "SEQUENCE",
        "/sequence",
        "PINNED",
        "/pinned",
        "SCHEDULE",
        "/schedule");
  }

  @Command(description = "Show a channel.")
  void show(@Parameters(paramLabel = "NAME") String name) throws IOException {
    describe(client.service().get(Service.path("channels", name)));
  }

  @Command(description = "Make a channel, or change the parts of one that are given.")
  void set(
      @Parameters(paramLabel = "NAME") String name,
      @Option(
              names = "--spec",
              paramLabel = "FILE",
              description = "What it follows; - for standard input.")
          @Nullable Path spec,
      @Option(
              names = "--project",
              paramLabel = "NAME",
              description = "For one with no spec, which moves by promotion.")
          @Nullable String project,
      @Option(
              names = "--schedule",
              paramLabel = "CRON",
              description = "Five fields, in UTC; 'none' to drop it.")
          @Nullable String schedule,
      @Option(
              names = "--notify",
              paramLabel = "URL",
              description = "Told of each move and failure; 'none' to drop them.")
          @Nullable List<String> notify)
      throws IOException {
    ObjectNode definition = presentDefinition(name);
    if (spec != null) {
      JsonNode checked = client.service().postOnce("specs/validate", Client.read(spec));
      if (!checked.has("spec")) {
        throw Failure.usage("A channel follows one spec, and that is a matrix.");
      }
      definition.set("spec", checked.path("spec"));
    }
    definition.setAll(Json.object("project", project, "schedule", schedule, "notify", notify));
    definition.remove(
        Stream.of("schedule", "notify")
            .filter(part -> definition.path(part).toString().matches("\\[?\"none\"]?"))
            .toList());
    describe(client.service().send("PUT", Service.path("channels", name), definition));
  }

  @Command(description = "Delete a channel. Its SDKs stay.")
  void delete(@Parameters(paramLabel = "NAME") String name) throws IOException {
    client.service().send("DELETE", Service.path("channels", name), null);
    client.print(Json.object("deleted", name), () -> "Deleted " + name + ".");
  }

  @Command(description = "Resolve its spec again, and build if an input has moved.")
  int trigger(
      @Parameters(paramLabel = "NAME") String name,
      @Option(names = "--wait", description = "Until the build, and an eSDK's feed, are done.")
          boolean await)
      throws IOException {
    JsonNode started = client.service().postOnce(Service.path("channels", name, "trigger"), null);
    JsonNode build = await ? new BuildWatcher(client).await(started) : started;
    if (await) {
      awaitFeed(name);
    }
    client.print(build, () -> BuildWatcher.describe(build));
    return BuildWatcher.statusOf(build);
  }

  @Command(description = "Move a channel to the SDK of another.")
  void promote(
      @Parameters(paramLabel = "FROM") String from, @Parameters(paramLabel = "TO") String to)
      throws IOException {
    move(to, "promote", Json.object("from", from));
  }

  @Command(description = "Keep a channel at its SDK, or at another, until it is unpinned.")
  void pin(
      @Parameters(paramLabel = "NAME") String name,
      @Parameters(arity = "0..1", paramLabel = "SDK") @Nullable String sdk)
      throws IOException {
    move(name, "pin", Json.object("sdkId", sdk));
  }

  @Command(description = "Let a channel move again.")
  void unpin(@Parameters(paramLabel = "NAME") String name) throws IOException {
    move(name, "unpin", null);
  }

  @Command(description = "Go back to the SDK before, and pin the channel there.")
  void rollback(@Parameters(paramLabel = "NAME") String name) throws IOException {
    move(name, "rollback", null);
  }

  @Command(description = "List a channel's moves, newest first.")
  void history(@Parameters(paramLabel = "NAME") String name) throws IOException {
    client.printTable(
        client.service().list(Service.path("channels", name, "history"), 1000),
        "SEQUENCE",
        "/sequence",
        "SDK",
        "/sdkId",
        "HOW",
        "/cause",
        "WHO",
        "/actor",
        "AT",
        "/at");
  }

  @Command(
      description =
          "Make new secrets for its webhooks, and print them. They are never shown again.")
  void secrets(@Parameters(paramLabel = "NAME") String name) throws IOException {
    client.printFields(
        client.service().send("POST", Service.path("channels", name, "secrets"), null),
        "Push webhook URL",
        "/hookUrl",
        "Push webhook secret",
        "/hookSecret",
        "Secret of outgoing webhooks",
        "/notifySecret");
  }

  @Command(description = "List its outgoing webhooks, newest first.")
  void deliveries(@Parameters(paramLabel = "NAME") String name) throws IOException {
    client.printTable(
        client.service().get(Service.path("channels", name, "deliveries")).path("items"),
        "AT",
        "/createdAt",
        "EVENT",
        "/event",
        "URL",
        "/url",
        "STATE",
        "/state",
        "TRIES",
        "/attempts",
        "LAST ANSWER",
        "/lastAnswer");
  }

  private ObjectNode presentDefinition(String name) throws IOException {
    try {
      return client
          .service()
          .get(Service.path("channels", name))
          .<ObjectNode>deepCopy()
          .retain("project", "spec", "schedule", "notify");
    } catch (Failure failure) {
      if (failure.exit() != Exit.NOT_FOUND) {
        throw failure;
      }
      return Json.object();
    }
  }

  private void awaitFeed(String name) throws IOException {
    JsonNode feed = client.service().get(Service.path("channels", name)).path("feed");
    while (feed.path("state").asText().equals("pending")) {
      client.terminal.progress("Making the feed", 0, 0);
      Service.pause(Duration.ofSeconds(1));
      feed = client.service().get(Service.path("channels", name)).path("feed");
    }
    client.terminal.endProgress();
    if (feed.path("state").asText().equals("failed")) {
      throw new Failure(
          Exit.BUILD_FAILED,
          "feed-failed",
          "The channel's feed could not be made: " + feed.path("error").asText());
    }
  }

  private void move(String name, String how, @Nullable JsonNode body) throws IOException {
    describe(client.service().postOnce(Service.path("channels", name, how), body));
  }

  private void describe(JsonNode channel) {
    client.printFields(
        channel,
        "Channel",
        "/name",
        "Project",
        "/project",
        "SDK",
        "/sdkId",
        "Sequence",
        "/sequence",
        "Pinned",
        "/pinned",
        "Spec",
        "/spec",
        "Schedule",
        "/schedule",
        "Next run",
        "/nextRunAt",
        "Notifies",
        "/notify",
        "Last build",
        "/lastBuildId",
        "Last outcome",
        "/lastOutcome",
        "Feed",
        "/feed/state",
        "Feed's error",
        "/feed/error");
  }
}
