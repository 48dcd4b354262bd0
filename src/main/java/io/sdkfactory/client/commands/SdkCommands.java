package io.sdkfactory.client.commands;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.client.Answer;
import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Service;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.wire.Gone;
import io.sdkfactory.core.wire.Hold;
import io.sdkfactory.core.wire.RetentionReport;
import io.sdkfactory.core.wire.ScrubStatus;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Hold, withdraw and clean up SDKs, or give one a container image.")
final class SdkCommands extends ClientCommand {
  @Command(
      name = "add-image",
      description = "Give an SDK a container image, without building it again.")
  int addImage(
      @Parameters(paramLabel = "SDK") String id,
      @Option(names = "--wait", description = "Show progress until it has one.") boolean await)
      throws IOException {
    BuildWatcher watcher = new BuildWatcher(client);
    return watcher.report(watcher.start(Service.path("sdks", id, "container"), await));
  }

  @Command(description = "Keep an SDK whatever the retention rules say.")
  void hold(
      @Parameters(paramLabel = "SDK") String id,
      @Parameters(paramLabel = "NAME", description = "What it is kept for, such as release-2.1.")
          String name)
      throws IOException {
    holds(client.service().send("PUT", Service.path("sdks", id, "holds", name), null));
  }

  @Command(description = "Take a hold away.")
  void release(
      @Parameters(paramLabel = "SDK") String id, @Parameters(paramLabel = "NAME") String name)
      throws IOException {
    holds(client.service().send("DELETE", Service.path("sdks", id, "holds", name), null));
  }

  @Command(description = "List an SDK's holds.")
  void holds(@Parameters(paramLabel = "SDK") String id) throws IOException {
    holds(client.service().get(Service.path("sdks", id, "holds")));
  }

  @Command(description = "Stop serving an SDK, for good.")
  void withdraw(
      @Parameters(paramLabel = "SDK") String id,
      @Option(names = "--reason", required = true, paramLabel = "TEXT") String reason,
      @Option(
              names = "--successor",
              paramLabel = "SDK",
              description = "What to use instead (its spec's newest).")
          @Nullable String successor)
      throws IOException {
    client.printAnswer(
        client
            .service()
            .send(
                "POST",
                Service.path("sdks", id, "withdraw"),
                Json.object("reason", reason, "successor", successor),
                Gone.class),
        gone ->
            new FieldList()
                .add("Withdrawn", gone.at())
                .add("Reason", gone.reason())
                .add("Successor", gone.successor())
                .show());
  }

  @Command(
      description = "Apply the retention rules now, collect unreferenced files and trim caches.")
  void clean(@Option(names = "--dry-run", description = "Only show what would go.") boolean dryRun)
      throws IOException {
    client.printAnswer(
        client
            .service()
            .send(
                "POST", Service.query("retention", "dryRun", dryRun), null, RetentionReport.class),
        report -> describe(report, dryRun));
  }

  @Command(
      description =
          "Read every stored file back against its digest. Exits with 3 if any is damaged.")
  int scrub() throws IOException {
    Answer<ScrubStatus> status = client.service().send("POST", "scrub", null, ScrubStatus.class);
    long all = status.value().pending();
    while (status.value().pending() > 0) {
      client.terminal.progress("Reading", all - status.value().pending(), all);
      Service.pause(Duration.ofSeconds(1));
      status = client.service().get("scrub", ScrubStatus.class);
    }
    client.terminal.endProgress();
    List<ScrubStatus.Damage> damaged = status.value().damaged();
    Table<ScrubStatus.Damage> table =
        new Table<ScrubStatus.Damage>()
            .column("FILE", ScrubStatus.Damage::sha256)
            .column("DAMAGE", ScrubStatus.Damage::damage)
            .column("OF", ScrubStatus.Damage::owners);
    client.print(
        status.json(),
        () -> damaged.isEmpty() ? "All " + all + " files are sound." : table.show(damaged));
    return (damaged.isEmpty() ? Exit.DONE : Exit.REJECTED).status;
  }

  private void holds(JsonNode holds) {
    client.printTable(
        Answer.ofPage(holds, Hold.class),
        new Table<Hold>()
            .column("HOLD", Hold::name)
            .column("BY", Hold::heldBy)
            .column("SINCE", Hold::createdAt));
  }

  private static String describe(RetentionReport report, boolean dryRun) {
    Table<RetentionReport.ExpiredSdk> sdks =
        new Table<RetentionReport.ExpiredSdk>()
            .column("SDK", RetentionReport.ExpiredSdk::id)
            .column("PROJECT", RetentionReport.ExpiredSdk::project)
            .column("PUBLISHED", RetentionReport.ExpiredSdk::createdAt);
    FieldList amounts =
        new FieldList()
            .add("Stored files", report.files().count())
            .add("Their bytes", report.files().bytes())
            .add("Cache entries", report.caches().count())
            .add("Their bytes", report.caches().bytes())
            .add("Caches left alone while in use", report.busyCaches())
            .add("Logs", report.logs());
    return "SDKs that %s:\n%s\n\n%s"
        .formatted(
            dryRun ? "would expire" : "have expired", sdks.show(report.sdks()), amounts.show());
  }
}
