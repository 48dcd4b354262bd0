package io.sdkfactory.cli;

import io.sdkfactory.cli.client.Failure;
import io.sdkfactory.verify.Rejection;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Run a command in an SDK's environment, installing the SDK if need be.")
final class RunCommand implements Callable<Integer> {
  @Mixin SdkChoice choice = new SdkChoice();

  @Option(
      names = "--script",
      paramLabel = "NAME",
      description = "Which environment script, for a multilib SDK.")
  @Nullable String script;

  @Parameters(
      arity = "1..*",
      paramLabel = "COMMAND",
      description = "Its exit status becomes the client's.")
  List<String> command = new ArrayList<>();

  private final Client client;

  RunCommand(Client client) {
    this.client = client;
  }

  @Override
  public Integer call() throws IOException, Rejection {
    List<Path> scripts =
        InstallCommand.ensure(client, choice.choose(client), null, false).scripts();
    Path chosen =
        scripts.stream()
            .filter(found -> script == null || found.endsWith(script))
            .findFirst()
            .orElseThrow(
                () ->
                    Failure.usage(
                        "The SDK has no script "
                            + script
                            + ". It has "
                            + scripts.stream().map(Path::getFileName).toList()
                            + "."));
    return client.shell().runWith(chosen, command);
  }
}
