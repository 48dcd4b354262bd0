package io.sdkfactory.cli;

import io.sdkfactory.cli.client.Failure;
import io.sdkfactory.verify.Rejection;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

  /**
   * For {@code run [--channel NAME] -- COMMAND...}, which pipelines put before every command. It
   * spares them picocli, whose start would nearly double the time of a warm run.
   */
  static Optional<RunCommand> ofUsualForm(Client client, List<String> words) {
    int dashes = words.indexOf("--");
    boolean hasChannel =
        dashes == 3 && words.get(1).equals("--channel") && !words.get(2).startsWith("-");
    if (words.indexOf("run") != 0 || !(dashes == 1 || hasChannel) || dashes == words.size() - 1) {
      return Optional.empty();
    }
    RunCommand run = new RunCommand(client);
    run.choice.channel = hasChannel ? words.get(2) : null;
    run.command = words.subList(dashes + 1, words.size());
    return Optional.of(run);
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
