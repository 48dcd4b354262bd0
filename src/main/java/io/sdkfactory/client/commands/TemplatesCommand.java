package io.sdkfactory.client.commands;

import io.sdkfactory.client.Answer;
import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Service;
import io.sdkfactory.client.answers.Template;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "List the templates, or the machines, distros and images that one offers.")
final class TemplatesCommand extends ClientCommand implements Callable<Integer> {
  @Parameters(arity = "0..1", paramLabel = "NAME")
  @Nullable String name;

  @Override
  public Integer call() throws IOException {
    if (name == null) {
      client.printTable(
          client.service().items("templates", Template.class),
          new Table<Template>()
              .column("TEMPLATE", Template::name)
              .column("MACHINE", template -> template.defaults().machine())
              .column("DESCRIPTION", Template::description));
      return Exit.DONE.status;
    }
    String path = Service.path("templates", name);
    Answer<Template> answer = client.service().get(path, Template.class);
    while (answer.value().machines() == null) {
      client.terminal.note("The service is still reading the template's layers.");
      Service.pause(Duration.ofSeconds(5));
      answer = client.service().get(path, Template.class);
    }
    client.printAnswer(
        answer,
        template ->
            new FieldList()
                .add("Template", template.name())
                .add("Description", template.description())
                .add("Layers", template.layers())
                .add("Machines", template.machines())
                .add("Distros", template.distros())
                .add("Images", template.images())
                .show());
    return Exit.DONE.status;
  }
}
