package io.sdkfactory.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.cli.client.Exit;
import io.sdkfactory.cli.client.Service;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "List the templates, or the machines, distros and images that one offers.")
final class TemplatesCommand implements Callable<Integer> {
  @Parameters(arity = "0..1", paramLabel = "NAME")
  @Nullable String name;

  private final Client client;

  TemplatesCommand(Client client) {
    this.client = client;
  }

  @Override
  public Integer call() throws IOException {
    if (name == null) {
      client.printTable(
          client.service().get("templates").path("items"),
          "TEMPLATE",
          "/name",
          "MACHINE",
          "/defaults/machine",
          "DESCRIPTION",
          "/description");
      return Exit.DONE.status;
    }
    JsonNode template = client.service().get(Service.path("templates", name));
    // The service holds each request for most of a minute, so this loop needs no pause.
    while (!template.has("machines")) {
      client.terminal.note("The service is still reading the template's layers.");
      template = client.service().get(Service.path("templates", name));
    }
    client.printFields(
        template,
        "Template",
        "/name",
        "Description",
        "/description",
        "Layers",
        "/layers",
        "Machines",
        "/machines",
        "Distros",
        "/distros",
        "Images",
        "/images");
    return Exit.DONE.status;
  }
}
