package io.sdkfactory.cli;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sdkfactory.cli.client.Exit;
import io.sdkfactory.cli.client.Failure;
import io.sdkfactory.cli.client.Json;
import io.sdkfactory.cli.client.RemoteSdk;
import io.sdkfactory.cli.client.Service;
import io.sdkfactory.verify.Rejection;
import io.sdkfactory.verify.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Build an SDK again with empty caches, here or at another installation.")
final class ReproduceCommand implements Callable<Integer> {
  @Mixin SdkArgument named = new SdkArgument();

  @Option(names = "--wait", description = "Wait for the verdict; --on always does.")
  boolean await;

  @Option(
      names = "--on",
      paramLabel = "URL",
      description = "Have this installation build it, and attach its statement to the SDK.")
  @Nullable String secondUrl;

  @Option(
      names = "--on-token-file",
      paramLabel = "FILE",
      description = "Holds the token for that installation.")
  @Nullable Path secondTokenFile;

  @Option(
      names = "--build",
      paramLabel = "ID",
      description = "With --on: carry on with this build there, and request none.")
  @Nullable String secondBuild;

  private final Client client;

  ReproduceCommand(Client client) {
    this.client = client;
  }

  @Override
  public Integer call() throws IOException, Rejection {
    if ((secondUrl == null) != (secondTokenFile == null)
        || (secondBuild != null && secondUrl == null)) {
      throw Failure.usage("--on and --on-token-file go together, and --build needs both.");
    }
    RemoteSdk sdk = named.choice().fetchAsItIs(client);
    return secondUrl == null || secondTokenFile == null
        ? here(sdk)
        : elsewhere(sdk, client.towards(secondUrl, secondTokenFile));
  }

  private int here(RemoteSdk sdk) throws IOException {
    JsonNode queued = client.service().postOnce(Service.path("sdks", sdk.id(), "reproduce"), null);
    JsonNode build = await ? new BuildWatcher(client).await(queued) : queued;
    if (!build.at("/reproduction/verdict").isTextual()) {
      return report(build);
    }
    return reportVerdict(
        RemoteSdk.fetch(client.service(), sdk.id())
            .json()
            .path("reproductions")
            .valueStream()
            .filter(listed -> listed.path("id").equals(build.path("id")))
            .findFirst()
            .orElseThrow());
  }

  private int elsewhere(RemoteSdk sdk, Client second) throws IOException, Rejection {
    BuildWatcher watcher = new BuildWatcher(second);
    JsonNode queued =
        secondBuild != null
            ? watcher.fetch(secondBuild)
            : second.service().postOnce("builds/rebuild", rebuildOf(sdk));
    String id = queued.path("id").asText();
    client.terminal.note("If this is interrupted, run it again with --build " + id + ".");
    JsonNode build = watcher.await(queued);
    if (!build.at("/reproduction/verdict").isTextual()) {
      return report(build);
    }
    byte[] signed = second.service().bytes(Service.path("builds", id, "reproduction"));
    return reportVerdict(
        client.service().postOnce(Service.path("sdks", sdk.id(), "reproductions"), signed));
  }

  private JsonNode rebuildOf(RemoteSdk sdk) throws IOException, Rejection {
    ObjectNode spec = sdk.json().withObjectProperty("spec").deepCopy();
    spec.set("lock", sdk.json().path("lock"));
    RemoteSdk.File installer = sdk.installer();
    return Json.object(
        "sdk",
        Json.object("spec", spec, "installerName", installer.name(), "sha256", installer.sha256()),
        "files",
        client.installer().filesOf(sdk).compressed());
  }

  private int report(JsonNode build) {
    client.print(build, () -> BuildWatcher.describe(build));
    return BuildWatcher.statusOf(build);
  }

  private int reportVerdict(JsonNode reproduction) {
    client.print(reproduction, () -> describe(reproduction));
    boolean differs = reproduction.path("verdict").asText().equals(Verdict.DIFFERENT.toString());
    return (differs ? Exit.NOT_REPRODUCED : Exit.DONE).status;
  }

  private static String describe(JsonNode reproduction) {
    JsonNode files = reproduction.path("differingFiles");
    int unnamed = reproduction.path("differingCount").asInt() - files.size();
    return Tables.fields(
            reproduction,
            "Verdict",
            "/verdict",
            "Signed by",
            "/keyFingerprint",
            "Inputs that differed",
            "/changedInputs",
            "Statement",
            "/id")
        + files
            .valueStream()
            .map(file -> "\n" + file.path("change").asText() + ": " + file.path("path").asText())
            .collect(joining())
        + (unnamed > 0 ? "\nand " + unnamed + " more; see the build's log" : "");
  }
}
