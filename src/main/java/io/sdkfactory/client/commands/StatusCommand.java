package io.sdkfactory.client.commands;

import io.sdkfactory.client.Exit;
import io.sdkfactory.client.answers.Build;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Show a build, or list the newest.")
final class StatusCommand extends ClientCommand implements Callable<Integer> {
  @Parameters(arity = "0..1", paramLabel = "BUILD")
  @Nullable String id;

  @Option(names = "--wait", description = "Show progress until the build ends.")
  boolean await;

  @Option(names = "--limit", description = "How many to list (20).")
  int limit = 20;

  @Override
  public Integer call() throws IOException {
    if (id == null) {
      client.printTable(
          client.service().list("builds", limit, Build.class),
          new Table<Build>()
              .column("BUILD", Build::id)
              .column("STATE", Build::state)
              .column("PROJECT", build -> build.spec().project())
              .column("MACHINE", build -> build.spec().machine())
              .column("DISTRO", build -> build.spec().distro())
              .column("REQUESTED", Build::createdAt));
      return Exit.DONE.status;
    }
    BuildWatcher watcher = new BuildWatcher(client);
    return watcher.report(await ? watcher.await(watcher.fetch(id)) : watcher.fetch(id));
  }
}
