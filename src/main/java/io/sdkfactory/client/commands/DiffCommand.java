package io.sdkfactory.client.commands;

import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Service;
import io.sdkfactory.core.wire.SdkDiff;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Show what changed from one SDK to another, as Markdown.")
final class DiffCommand extends ClientCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "FROM")
  String from = "";

  @Parameters(index = "1", paramLabel = "TO")
  String to = "";

  @Override
  public Integer call() throws IOException {
    client.printAnswer(
        client.service().get(Service.path("sdks", from, "diff", to), SdkDiff.class),
        DiffMarkdown::of);
    return Exit.DONE.status;
  }
}
