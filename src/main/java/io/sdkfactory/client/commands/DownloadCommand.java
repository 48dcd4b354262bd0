package io.sdkfactory.client.commands;

import static java.util.stream.Collectors.joining;

import io.sdkfactory.client.Downloader;
import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Failure;
import io.sdkfactory.client.RemoteSdk;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.verify.Rejection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Download and verify an SDK's installer, or others of its files. It resumes.")
final class DownloadCommand extends ClientCommand implements Callable<Integer> {
  @Mixin SdkArgument named = new SdkArgument();

  @Option(
      names = {"-d", "--dir"},
      paramLabel = "DIR",
      description = "Where to put them (here).")
  Path folder = Path.of("");

  @Option(
      names = "--role",
      paramLabel = "ROLE",
      split = ",",
      description = "Such as sbom or provenance (installer).")
  List<String> roles = new ArrayList<>();

  @Option(names = "--all", description = "Every file.")
  boolean all;

  @Override
  public Integer call() throws IOException, Rejection {
    RemoteSdk sdk = named.choice().fetch(client);
    List<String> saved = new ArrayList<>();
    for (RemoteSdk.File file : wanted(sdk)) {
      saved.add(download(sdk, file).toString());
    }
    client.print(Json.object("sdk", sdk.id(), "files", saved), () -> String.join("\n", saved));
    return Exit.DONE.status;
  }

  private List<RemoteSdk.File> wanted(RemoteSdk sdk) {
    for (String role : roles) {
      if (sdk.files(role).isEmpty()) {
        throw Failure.usage(
            "The SDK has no file with the role '%s'. It has: %s."
                .formatted(
                    role,
                    sdk.files().stream()
                        .map(RemoteSdk.File::role)
                        .distinct()
                        .collect(joining(", "))));
      }
    }
    return sdk.files().stream()
        .filter(
            file -> all || (roles.isEmpty() ? List.of("installer") : roles).contains(file.role()))
        .toList();
  }

  /** The file gets its name only once its signature has been verified. */
  private Path download(RemoteSdk sdk, RemoteSdk.File file) throws IOException, Rejection {
    Path target = Files.createDirectories(folder.toAbsolutePath()).resolve(file.name());
    Path unverified = target.resolveSibling("." + file.name());
    byte[] signature = client.service().bytes(sdk.pathOf(file.signatureName()));
    boolean present = Downloader.isWhole(target, file);
    if (!present) {
      new Downloader(client.service(), client.terminal)
          .download(sdk.pathOf(file.name()), file, unverified);
    }
    client.trust().verify(present ? target : unverified, signature);
    Files.write(target.resolveSibling(file.signatureName()), signature);
    return present ? target : Files.move(unverified, target, StandardCopyOption.ATOMIC_MOVE);
  }
}
