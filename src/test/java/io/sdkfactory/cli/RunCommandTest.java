package io.sdkfactory.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.cli.client.Terminal;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunCommandTest {
  private final Client client =
      new Client(
          Map.of(),
          new Terminal(
              new PrintWriter(Writer.nullWriter()), new PrintWriter(Writer.nullWriter()), false));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run -- make",
        "run --channel rpi4 -- make -j4",
        "run --channel run -- run --channel other --json --help",
        "run -- git log -- @file ${HOME}",
        "run -- -- make"
      })
  void theShortCutReadsTheUsualFormAsTheParserDoes(String line) {
    String[] words = line.split(" ", -1);
    RunCommand parsed =
        Main.parser(client, List.of(Subcommand.RUN))
            .parseArgs(words)
            .subcommand()
            .commandSpec()
            .commandLine()
            .getCommand();

    RunCommand quick = RunCommand.ofUsualForm(client, List.of(words)).orElseThrow();

    assertThat(quick.command).isEqualTo(parsed.command);
    assertThat(quick.choice).usingRecursiveComparison().isEqualTo(parsed.choice);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run",
        "run --",
        "run make",
        "run git log -- file",
        "run --channel -- make",
        "run --channel --help -- make",
        "run --channel rpi4 --",
        "run --channel rpi4 --json -- make",
        "run --sdk 1 -- make",
        "install -- run",
        "--json run -- make"
      })
  void anythingElseIsLeftToTheParser(String line) {
    assertThat(RunCommand.ofUsualForm(client, List.of(line.split(" ", -1)))).isEmpty();
  }
}
