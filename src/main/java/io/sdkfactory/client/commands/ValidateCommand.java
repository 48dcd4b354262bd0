package io.sdkfactory.client.commands;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.client.Answer;
import io.sdkfactory.client.Exit;
import io.sdkfactory.client.answers.Validation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Check a spec, and show it with its defaults filled in. Nothing is built.")
final class ValidateCommand extends ClientCommand implements Callable<Integer> {
  @Parameters(paramLabel = "SPEC", description = "A JSON or YAML file; - for standard input.")
  Path file = Path.of("");

  @Override
  public Integer call() throws IOException {
    client.printAnswer(check(client, Client.read(file)), ValidateCommand::describe);
    return Exit.DONE.status;
  }

  /** Shows the spec's warnings, and throws its faults. */
  static Answer<Validation> check(Client client, byte[] spec) throws IOException {
    Answer<Validation> checked =
        client.service().postOnce("specs/validate", spec, Validation.class);
    checked.value().warnings().forEach(warning -> client.terminal.note("Warning: " + warning));
    return checked;
  }

  private static String describe(Validation checked) {
    JsonNode shown = checked.matrix() == null ? checked.spec() : checked.matrix();
    return shown == null ? "" : shown.toPrettyString();
  }
}
