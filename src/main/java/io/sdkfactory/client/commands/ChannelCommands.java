package io.sdkfactory.client.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sdkfactory.client.Answer;
import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Failure;
import io.sdkfactory.client.Service;
import io.sdkfactory.client.answers.Build;
import io.sdkfactory.client.answers.Channel;
import io.sdkfactory.client.answers.Validation;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.host.UnicodeText;
import io.sdkfactory.core.verify.Rejection;
import io.sdkfactory.core.wire.ChannelSecrets;
import io.sdkfactory.core.wire.CveChanges;
import io.sdkfactory.core.wire.Delivery;
import io.sdkfactory.core.wire.GateVerdict;
import io.sdkfactory.core.wire.Move;
import io.sdkfactory.core.wire.SignedDocument;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.commons.lang3.ObjectUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Define, trigger and move channels.")
final class ChannelCommands extends ClientCommand {
  @Command(description = "List the channels.")
  void list() throws IOException {
    client.printTable(
        client.service().items("channels", Channel.class),
        new Table<Channel>()
            .column("CHANNEL", Channel::name)
            .column("PROJECT", Channel::project)
            .column("SDK", Channel::sdkId)
            .column("SEQUENCE", Channel::sequence)
            .column("PINNED", Channel::pinned)
            .column("SCHEDULE", Channel::schedule));
  }

  @Command(description = "Show a channel.")
  void show(@Parameters(paramLabel = "NAME") String name) throws IOException {
    client.printAnswer(fetch(name), ChannelCommands::describe);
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
          @Nullable List<String> notify,
      @Option(
              names = "--gates",
              paramLabel = "FILE",
              description = "What a new SDK has to pass first; 'none' to drop them.")
          @Nullable Path gates,
      @Option(
              names = "--trigger-on-fix",
              arity = "1",
              paramLabel = "true|false",
              description = "Trigger it when a severe vulnerability of its SDK has a fix.")
          @Nullable Boolean triggerOnFix)
      throws IOException {
    ObjectNode definition = presentDefinition(name);
    if (spec != null) {
      Validation checked =
          client.service().postOnce("specs/validate", Client.read(spec), Validation.class).value();
      if (checked.spec() == null) {
        throw Failure.usage("A channel follows one spec, and that is a matrix.");
      }
      definition.set("spec", checked.spec());
    }
    definition.setAll(
        Json.object(
            "project",
            project,
            "schedule",
            schedule,
            "notify",
            notify,
            "triggerOnFix",
            triggerOnFix));
    if (gates != null) {
      // As text, so that the service reads the file as it does any other.
      definition.put(
          "gates",
          gates.toString().equals("none")
              ? "{}"
              : UnicodeText.of(Client.read(gates))
                  .orElseThrow(() -> Failure.usage(gates + " " + UnicodeText.REFUSAL + ".")));
    }
    if ("none".equals(schedule)) {
      definition.remove("schedule");
    }
    if (List.of("none").equals(notify)) {
      definition.remove("notify");
    }
    client.printAnswer(
        client.service().send("PUT", Service.path("channels", name), definition, Channel.class),
        ChannelCommands::describe);
  }

  @Command(description = "Delete a channel. Its SDKs stay.")
  void delete(@Parameters(paramLabel = "NAME") String name) throws IOException {
    client.service().send("DELETE", Service.path("channels", name), null);
    client.print(Json.object("deleted", name), () -> "Deleted " + name + ".");
  }

  @Command(description = "Resolve its spec again, and build if an input has moved.")
  int trigger(
      @Parameters(paramLabel = "NAME") String name,
      @Option(
              names = "--wait",
              description = "Until the build, the gates and an eSDK's feed are done.")
          boolean await)
      throws IOException {
    BuildWatcher watcher = new BuildWatcher(client);
    Answer<Build> build = watcher.start(Service.path("channels", name, "trigger"), await);
    if (await) {
      if (build.value().sdkId() != null) {
        awaitGates(fetch(name), build.value().sdkId());
      }
      awaitFeed(name);
    }
    return watcher.report(build);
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

  @Command(description = "Move a channel to the candidate that its gates hold it from.")
  void override(
      @Parameters(paramLabel = "NAME") String name,
      @Option(
              names = "--reason",
              required = true,
              paramLabel = "TEXT",
              description = "For the history.")
          String reason)
      throws IOException {
    Channel.Candidate candidate = fetch(name).value().candidate();
    if (candidate == null) {
      throw new Failure(Exit.FAILED, "wrong-state", "No gate holds the channel " + name + ".");
    }
    move(name, "override", Json.object("sdkId", candidate.sdkId(), "reason", reason));
  }

  @Command(
      description = "Show what the gates said of an SDK: the candidate, or else the present one.")
  void verdict(
      @Parameters(paramLabel = "NAME") String name,
      @Parameters(arity = "0..1", paramLabel = "SDK") @Nullable String sdk,
      @Option(names = "--log", description = "Print their log instead.") boolean log)
      throws IOException, Rejection {
    Channel channel = fetch(name).value();
    String id =
        ObjectUtils.firstNonNull(
            sdk,
            channel.candidate() == null ? null : channel.candidate().sdkId(),
            channel.sdkId(),
            "none");
    String path = Service.path("channels", name, "verdicts", id);
    if (log) {
      String text = new String(client.service().bytes(path + "/log"), UTF_8).stripTrailing();
      client.print(Json.object("log", text), () -> text);
      return;
    }
    SignedDocument signed = client.service().get(path, SignedDocument.class).value();
    GateVerdict verdict =
        client
            .trust()
            .readStatement(
                GateVerdict.STATEMENT,
                signed.document().getBytes(UTF_8),
                signed.signature().getBytes(UTF_8),
                GateVerdict.class);
    if (!verdict.channel().equals(name) || !verdict.sdkId().startsWith(id)) {
      throw new Rejection(
          Rejection.Reason.WRONG_STATEMENT, "The verdict is of another channel or SDK.");
    }
    FieldList fields = new FieldList().add("SDK", verdict.sdkId()).add("Judged", verdict.at());
    for (GateVerdict.GateResult result : verdict.gates()) {
      fields.add(result.objections().isEmpty() ? "Passed" : "Failed", result.gate());
      result.objections().forEach(cause -> fields.add("  Cause", cause));
      result.warnings().forEach(warning -> fields.add("  Warning", warning));
    }
    client.print(Json.MAPPER.valueToTree(verdict), fields::show);
  }

  @Command(description = "List a channel's moves, newest first.")
  void history(@Parameters(paramLabel = "NAME") String name) throws IOException {
    client.printTable(
        client.service().list(Service.path("channels", name, "history"), 1000, Move.class),
        new Table<Move>()
            .column("SEQUENCE", Move::sequence)
            .column("SDK", Move::sdkId)
            .column("HOW", Move::cause)
            .column("WHO", Move::actor)
            .column("AT", Move::at)
            .column(
                "CVES FIXED",
                move -> move.cves() == null ? null : CveChanges.idsOf(move.cves().fixed()))
            .column(
                "CVES BACK",
                move -> move.cves() == null ? null : CveChanges.idsOf(move.cves().returned())));
  }

  @Command(
      description =
          "Make new secrets for its webhooks, and print them. They are never shown again.")
  void secrets(@Parameters(paramLabel = "NAME") String name) throws IOException {
    client.printAnswer(
        client
            .service()
            .send("POST", Service.path("channels", name, "secrets"), null, ChannelSecrets.class),
        secrets ->
            new FieldList()
                .add("Push webhook URL", secrets.hookUrl())
                .add("Push webhook secret", secrets.hookSecret())
                .add("Secret of outgoing webhooks", secrets.notifySecret())
                .show());
  }

  @Command(description = "List its outgoing webhooks, newest first.")
  void deliveries(@Parameters(paramLabel = "NAME") String name) throws IOException {
    client.printTable(
        client.service().items(Service.path("channels", name, "deliveries"), Delivery.class),
        new Table<Delivery>()
            .column("AT", Delivery::createdAt)
            .column("EVENT", Delivery::event)
            .column("URL", Delivery::url)
            .column("STATE", Delivery::state)
            .column("TRIES", Delivery::attempts)
            .column("LAST ANSWER", Delivery::lastAnswer));
  }

  private Answer<Channel> fetch(String name) throws IOException {
    return client.service().get(Service.path("channels", name), Channel.class);
  }

  private ObjectNode presentDefinition(String name) throws IOException {
    return Service.ifFound(() -> fetch(name).json().<ObjectNode>deepCopy())
        .orElseGet(Json::object)
        .retain("project", "spec", "schedule", "notify");
  }

  /** Waits until an SDK is no longer the candidate, and fails unless the channel then has it. */
  private Answer<Channel> awaitGates(Answer<Channel> first, String sdkId) throws IOException {
    Answer<Channel> channel = first;
    Channel.Candidate candidate = first.value().candidate();
    if (candidate == null || !candidate.sdkId().equals(sdkId)) {
      return first;
    }
    client.terminal.note("Waiting for the gates to judge SDK " + sdkId + ".");
    while (candidate != null && candidate.sdkId().equals(sdkId) && !candidate.held()) {
      Service.pause(Duration.ofMillis(500));
      channel = fetch(first.value().name());
      candidate = channel.value().candidate();
    }
    if (sdkId.equals(channel.value().sdkId())) {
      return channel;
    }
    throw new Failure(
        Exit.BUILD_FAILED,
        "held",
        candidate == null || !candidate.sdkId().equals(sdkId)
            ? "The channel was changed while the gates ran, and has not moved to SDK " + sdkId + "."
            : "The gates hold the channel from SDK %s.\n%s\nFor their log: sdk-factory channels verdict %s --log"
                .formatted(sdkId, String.join("\n", candidate.objections()), first.value().name()));
  }

  private void awaitFeed(String name) throws IOException {
    Channel.Feed feed = fetch(name).value().feed();
    while (feed != null && feed.state().equals("pending")) {
      client.terminal.progress("Making the feed", 0, 0);
      Service.pause(Duration.ofSeconds(1));
      feed = fetch(name).value().feed();
    }
    client.terminal.endProgress();
    if (feed != null && feed.state().equals("failed")) {
      throw new Failure(
          Exit.BUILD_FAILED,
          "feed-failed",
          "The channel's feed could not be made: " + feed.error());
    }
  }

  private void move(String name, String how, @Nullable JsonNode body) throws IOException {
    Answer<Channel> channel =
        client.service().postOnce(Service.path("channels", name, how), body, Channel.class);
    Channel.Candidate candidate = channel.value().candidate();
    client.printAnswer(
        candidate == null || how.equals("unpin") ? channel : awaitGates(channel, candidate.sdkId()),
        ChannelCommands::describe);
  }

  private static String describe(Channel channel) {
    FieldList fields =
        new FieldList()
            .add("Channel", channel.name())
            .add("Project", channel.project())
            .add("SDK", channel.sdkId())
            .add("Sequence", channel.sequence())
            .add("Pinned", channel.pinned())
            .add("Spec", channel.spec())
            .add("Schedule", channel.schedule())
            .add("Next run", channel.nextRunAt())
            .add("Notifies", channel.notifyUrls())
            .add("Last build", channel.lastBuildId())
            .add("Last outcome", channel.lastOutcome());
    fields.add("Gates", channel.gates());
    Channel.Candidate candidate = channel.candidate();
    if (candidate != null) {
      fields.add(candidate.held() ? "Held from" : "Gates are judging", candidate.sdkId());
      candidate.objections().forEach(cause -> fields.add("Cause", cause));
    }
    Channel.Feed feed = channel.feed();
    if (feed != null) {
      fields.add("Feed", feed.state()).add("Feed's error", feed.error());
    }
    return fields.show();
  }
}
