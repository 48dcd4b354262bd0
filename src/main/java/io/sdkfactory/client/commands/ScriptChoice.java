package io.sdkfactory.client.commands;

import io.sdkfactory.client.Failure;
import io.sdkfactory.core.verify.Rejection;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which of an SDK's environment scripts a command runs under. */
final class ScriptChoice {
  @Option(
      names = "--script",
      paramLabel = "NAME",
      description = "Which environment script, for a multilib SDK.")
  @Nullable String name;

  /** Installs the SDK into the cache, if it is not there. */
  Path of(Client client, SdkChoice sdk) throws IOException, Rejection {
    List<Path> scripts = InstallCommand.ensure(client, sdk.choose(client)).scripts();
    return scripts.stream()
        .filter(found -> name == null || found.endsWith(name))
        .findFirst()
        .orElseThrow(
            () ->
                Failure.usage(
                    "The SDK has no script %s. It has %s."
                        .formatted(name, scripts.stream().map(Path::getFileName).toList())));
  }
}
