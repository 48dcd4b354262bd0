package io.sdkfactory.client.commands;

import io.sdkfactory.client.Answer;
import io.sdkfactory.client.BuildFolders;
import io.sdkfactory.client.Exit;
import io.sdkfactory.client.LockFile;
import io.sdkfactory.client.Service;
import io.sdkfactory.client.editor.Kit;
import io.sdkfactory.client.editor.Renewal;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.verify.Rejection;
import io.sdkfactory.core.wire.SdkDiff;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Move the lock file to the newest SDK, or make one, and print what changed as Markdown.")
final class RefreshCommand extends ClientCommand implements Callable<Integer> {
  @Mixin SdkChoice choice = new SdkChoice();

  @Option(names = "--check", description = "Change nothing; exit with 10 if there is a newer SDK.")
  boolean check;

  @Override
  public Integer call() throws IOException, Rejection {
    choice.requireOneWay();
    Path file = choice.lockFile().orElse(Path.of(LockFile.NAME));
    LockFile before = Files.exists(file) ? client.adoptLock(file) : null;
    LockFile after = choice.newestLock(client, file, before, !check);
    SdkChoice.Chosen chosen = new SdkChoice.Chosen(after.sdk(), after.sha256(), after.specDigest());
    choice.requireRebuilt(client, chosen);
    boolean moved = before == null || !before.sdk().equals(after.sdk());
    Answer<SdkDiff> diff =
        before != null && moved
            ? client
                .service()
                .get(Service.path("sdks", before.sdk(), "diff", after.sdk()), SdkDiff.class)
            : null;
    if (!check && !after.equals(before)) {
      Map<Path, String> files = new LinkedHashMap<>(Map.of(file, after.toText()));
      if (before != null && moved) {
        files.putAll(new Renewal(client.cache(), file, before, after).files());
      }
      // Only files that name the SDK's folder need it installed.
      if (files.values().stream().anyMatch(BuildFolders.CACHED_SDK.asPredicate())) {
        new Kit(InstallCommand.ensure(client, chosen).scripts().get(0)).ensure(client.shell());
        client.terminal.note(
            "The editor files have the new SDK. Configure their build folders afresh.");
      }
      PackageCommand.writeAll(files);
    }
    client.print(
        Json.object(
            "changed",
            moved,
            "from",
            before == null ? null : before.toJson(),
            "to",
            after.toJson(),
            "diff",
            diff == null ? null : diff.json()),
        () -> describe(before, after, diff));
    return (check && moved ? Exit.OUTDATED : Exit.DONE).status;
  }

  private static String describe(
      @Nullable LockFile before, LockFile after, @Nullable Answer<SdkDiff> diff) {
    String source = after.channel() == null ? "" : " of the channel `" + after.channel() + "`";
    if (before == null) {
      return "The SDK%s is `%s`, signed by `%s`.".formatted(source, after.sdk(), after.key());
    }
    String newKey =
        before.key().equals(after.key())
            ? ""
            : "\n\n**The signing key changed:** `%s` to `%s`".formatted(before.key(), after.key());
    return diff == null
        ? "The SDK%s is still `%s`.%s".formatted(source, after.sdk(), newKey)
        : "## Update the SDK%s\n\nFrom `%s` to `%s`.%s\n\n%s"
            .formatted(source, before.sdk(), after.sdk(), newKey, DiffMarkdown.of(diff.value()));
  }
}
