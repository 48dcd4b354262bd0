package io.sdkfactory.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.cli.client.Exit;
import io.sdkfactory.cli.client.Json;
import io.sdkfactory.cli.client.Service;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Hold, withdraw and clean up SDKs, or give one a container image.")
final class SdkCommands {
  private final Client client;

  SdkCommands(Client client) {
    this.client = client;
  }

  @Command(
      name = "add-image",
      description = "Give an SDK a container image, without building it again.")
  int addImage(
      @Parameters(paramLabel = "SDK") String id,
      @Option(names = "--wait", description = "Show progress until it has one.") boolean await)
      throws IOException {
    JsonNode queued = client.service().postOnce(Service.path("sdks", id, "container"), null);
    JsonNode build = await ? new BuildWatcher(client).await(queued) : queued;
    client.print(build, () -> BuildWatcher.describe(build));
    return BuildWatcher.statusOf(build);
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
    client.printFields(
        client
            .service()
            .send(
                "POST",
                Service.path("sdks", id, "withdraw"),
                Json.object("reason", reason, "successor", successor)),
        "Withdrawn",
        "/at",
        "Reason",
        "/reason",
        "Successor",
        "/successor");
  }

  @Command(
      description = "Apply the retention rules now, collect unreferenced files and trim caches.")
  void clean(@Option(names = "--dry-run", description = "Only show what would go.") boolean dryRun)
      throws IOException {
    JsonNode report =
        client.service().send("POST", Service.query("retention", "dryRun", dryRun), null);
    client.print(
        report,
        () ->
            "SDKs that %s:\n%s\n\n%s"
                .formatted(
                    dryRun ? "would expire" : "have expired",
                    Tables.rows(
                        report.path("sdks"),
                        "SDK",
                        "/id",
                        "PROJECT",
                        "/project",
                        "PUBLISHED",
                        "/createdAt"),
                    Tables.fields(
                        report,
                        "Stored files",
                        "/files/count",
                        "Their bytes",
                        "/files/bytes",
                        "Cache entries",
                        "/caches/count",
                        "Their bytes",
                        "/caches/bytes",
                        "Caches left alone while in use",
                        "/busyCaches",
                        "Logs",
                        "/logs")));
  }

  @Command(
      description =
          "Read every stored file back against its digest. Exits with 3 if any is damaged.")
  int scrub() throws IOException {
    JsonNode status = client.service().send("POST", "scrub", null);
    long all = status.path("pending").asLong();
    while (status.path("pending").asLong() > 0) {
      client.terminal.progress("Reading", all - status.path("pending").asLong(), all);
      Service.pause(Duration.ofSeconds(1));
      status = client.service().get("scrub");
    }
    client.terminal.endProgress();
    JsonNode damaged = status.path("damaged");
    client.print(
        status,
        () ->
            damaged.isEmpty()
                ? "All " + all + " files are sound."
                : Tables.rows(damaged, "FILE", "/sha256", "DAMAGE", "/damage", "OF", "/owners"));
    return (damaged.isEmpty() ? Exit.DONE : Exit.REJECTED).status;
  }

  private void holds(JsonNode holds) {
    client.printTable(holds.path("items"), "HOLD", "/name", "BY", "/heldBy", "SINCE", "/createdAt");
  }
}
