package io.sdkfactory.client.commands;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sdkfactory.client.Answer;
import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Failure;
import io.sdkfactory.client.RemoteSdk;
import io.sdkfactory.client.Service;
import io.sdkfactory.client.answers.Build;
import io.sdkfactory.client.answers.SdkDescription;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.verify.Rejection;
import io.sdkfactory.core.verify.ReproductionStatement;
import io.sdkfactory.core.verify.Verdict;
import io.sdkfactory.core.wire.Reproduction;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Build an SDK again with empty caches, here or at another installation.")
final class ReproduceCommand extends ClientCommand implements Callable<Integer> {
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
    BuildWatcher watcher = new BuildWatcher(client);
    Answer<Build> build = watcher.start(Service.path("sdks", sdk.id(), "reproduce"), await);
    if (build.value().verdict() == null) {
      return watcher.report(build);
    }
    JsonNode listed = client.service().get(Service.path("sdks", sdk.id(), "reproductions"));
    return reportVerdict(
        listed
            .path("items")
            .valueStream()
            .map(item -> Answer.of(item, Reproduction.class))
            .filter(item -> item.value().id().equals(build.value().id()))
            .findFirst()
            .orElseThrow());
  }

  private int elsewhere(RemoteSdk sdk, Client second) throws IOException, Rejection {
    BuildWatcher watcher = new BuildWatcher(second);
    Answer<Build> queued =
        secondBuild != null
            ? watcher.fetch(secondBuild)
            : second.service().postOnce("builds/rebuild", rebuildOf(sdk), Build.class);
    String id = queued.value().id();
    client.terminal.note("If this is interrupted, run it again with --build " + id + ".");
    Answer<Build> build = watcher.await(queued);
    if (build.value().verdict() == null) {
      return new BuildWatcher(client).report(build);
    }
    byte[] signed = second.service().bytes(Service.path("builds", id, "reproduction"));
    return reportVerdict(
        client
            .service()
            .postOnce(Service.path("sdks", sdk.id(), "reproductions"), signed, Reproduction.class));
  }

  private JsonNode rebuildOf(RemoteSdk sdk) throws IOException, Rejection {
    SdkDescription original = sdk.description();
    ObjectNode spec = original.spec().deepCopy();
    spec.set("lock", original.lock());
    RemoteSdk.File installer = sdk.installer();
    return Json.object(
        "sdk",
        Json.object("spec", spec, "installerName", installer.name(), "sha256", installer.sha256()),
        "files",
        client.installer().filesOf(sdk).compressed());
  }

  private int reportVerdict(Answer<Reproduction> reproduction) {
    client.printAnswer(reproduction, ReproduceCommand::describe);
    boolean differs = reproduction.value().verdict() == Verdict.DIFFERENT;
    return (differs ? Exit.NOT_REPRODUCED : Exit.DONE).status;
  }

  private static String describe(Reproduction reproduction) {
    List<ReproductionStatement.DifferingFile> files = reproduction.differingFiles();
    int unnamed = reproduction.differingCount() - files.size();
    return new FieldList()
            .add("Verdict", reproduction.verdict())
            .add("Signed by", reproduction.keyFingerprint())
            .add("Inputs that differed", reproduction.changedInputs())
            .add("Statement", reproduction.id())
            .show()
        + files.stream().map(file -> "\n" + file.change() + ": " + file.path()).collect(joining())
        + (unnamed > 0 ? "\nand " + unnamed + " more; see the build's log" : "");
  }
}
