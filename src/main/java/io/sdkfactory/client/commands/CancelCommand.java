package io.sdkfactory.client.commands;

import io.sdkfactory.client.Answer;
import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Service;
import io.sdkfactory.client.answers.Build;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Cancel a build, and wait until it has stopped.")
final class CancelCommand extends ClientCommand implements Callable<Integer> {
  @Parameters(paramLabel = "BUILD")
  String id = "";

  @Override
  public Integer call() throws IOException {
    Answer<Build> cancelled =
        client.service().send("POST", Service.path("builds", id, "cancel"), null, Build.class);
    client.printAnswer(new BuildWatcher(client).await(cancelled), BuildWatcher::describe);
    return Exit.DONE.status;
  }
}
