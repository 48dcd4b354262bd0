package io.sdkfactory.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.cli.client.Exit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Check a spec, and show it with its defaults filled in. Nothing is built.")
final class ValidateCommand implements Callable<Integer> {
  @Parameters(paramLabel = "SPEC", description = "A JSON or YAML file; - for standard input.")
  Path file = Path.of("");

  private final Client client;

  ValidateCommand(Client client) {
    this.client = client;
  }

  @Override
  public Integer call() throws IOException {
    JsonNode checked = check(client, Client.read(file));
    client.print(
        checked, () -> checked.path(checked.has("matrix") ? "matrix" : "spec").toPrettyString());
    return Exit.DONE.status;
  }

  /** Shows the spec's warnings, and throws its faults. */
  static JsonNode check(Client client, byte[] spec) throws IOException {
    JsonNode checked = client.service().postOnce("specs/validate", spec);
    checked
        .path("warnings")
        .forEach(warning -> client.terminal.note("Warning: " + warning.asText()));
    return checked;
  }
}
