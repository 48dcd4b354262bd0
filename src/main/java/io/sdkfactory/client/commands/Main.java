package io.sdkfactory.client.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Failure;
import io.sdkfactory.client.Terminal;
import io.sdkfactory.core.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ScopeType;

/** The client's entry point. */
@Command(
    name = "sdk-factory",
    description =
        "Requests, verifies, installs and uses SDKs. For the service itself, see 'sdk-factory serve --help'.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    abbreviateSynopsis = true,
    usageHelpWidth = 100)
public final class Main {
  @Mixin Client client;

  private Main(Client client) {
    this.client = client;
  }

  public static void main(String[] arguments) {
    spareWorkAtStart();
    Terminal terminal =
        new Terminal(
            new PrintWriter(System.out, true, UTF_8),
            new PrintWriter(System.err, true, UTF_8),
            isTerminal());
    System.exit(execute(System.getenv(), terminal, arguments));
  }

  /** Each of these takes longer than checking a signature does. */
  private static void spareWorkAtStart() {
    // The client uses no locale, and BouncyCastle's first date would load every time zone's names.
    System.setProperty("java.locale.providers", "SPI");
    // Before it signs with a key, the service has made this test that its modulus is not prime.
    System.setProperty("org.bouncycastle.rsa.max_mr_tests", "0");
  }

  /** Runs a command, and gives its exit status. */
  public static int execute(
      Map<String, String> environment, Terminal terminal, String... arguments) {
    Client client = new Client(environment, terminal);
    return parser(client, Subcommand.neededFor(List.of(arguments))).execute(arguments);
  }

  static CommandLine parser(Client client, List<Subcommand> commands) {
    CommandLine line = new CommandLine(new Main(client));
    commands.forEach(command -> line.addSubcommand(command.word(), command.madeFor(client)));
    Optional.ofNullable(line.getSubcommands().get("run"))
        .ifPresent(run -> run.setStopAtPositional(true));
    Map<String, String> statuses = new LinkedHashMap<>();
    for (Exit exit : Exit.values()) {
      statuses.put(Integer.toString(exit.status), exit.meaning);
    }
    line.getCommandSpec()
        .usageMessage()
        .exitCodeListHeading("%nExit statuses:%n")
        .exitCodeList(statuses);
    return line.setOut(client.terminal.out())
        .setErr(client.terminal.err())
        .registerConverter(Path.class, client::expanded)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(
            (wrong, given) -> report(client, misuse(wrong), List.of(given).contains("--json")))
        .setExecutionExceptionHandler(
            (thrown, command, parsed) -> report(client, Failure.of(thrown), client.json));
  }

  @Command(
      description =
          "Print the completion script for bash and zsh: source <(sdk-factory completion)")
  void completion() {
    client.terminal.print(
        AutoComplete.bash("sdk-factory", parser(client, List.of(Subcommand.values()))));
  }

  private static Failure misuse(CommandLine.ParameterException wrong) {
    List<String> near =
        wrong instanceof CommandLine.UnmatchedArgumentException unknown
            ? unknown.getSuggestions()
            : List.of();
    return Failure.usage(
        "%s.%s See '%s --help'."
            .formatted(
                wrong.getMessage(),
                near.isEmpty() ? "" : " Did you mean " + near.get(0) + "?",
                wrong.getCommandLine().getCommandSpec().qualifiedName()));
  }

  private static int report(Client client, Failure failure, boolean asJson) {
    client.terminal.note("sdk-factory: " + failure.getMessage());
    if (asJson) {
      client.terminal.print(
          Json.object("error", Json.object("code", failure.code(), "message", failure.getMessage()))
              .toPrettyString());
    }
    return failure.exit().status;
  }

  /** From Java 22 on there is a console even where there is no terminal. */
  private static boolean isTerminal() {
    try {
      String errors = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return errors.matches("/dev/(pts/|tty|console).*") && !"dumb".equals(System.getenv("TERM"));
    } catch (IOException notLinux) {
      return false;
    }
  }

  /** From the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"sdk-factory " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
