package io.sdkfactory.client.commands;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Service;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.wire.Project;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Show a project's options, or change some.")
final class ProjectCommand extends ClientCommand implements Callable<Integer> {
  @Parameters(paramLabel = "NAME")
  String name = "";

  @Option(
      names = "--anonymous-read",
      arity = "1",
      paramLabel = "true|false",
      description = "Its SDKs and channels need no token.")
  @Nullable Boolean anonymousRead;

  @Option(
      names = "--protect-channel-caches",
      arity = "1",
      paramLabel = "true|false",
      description = "Its channels get caches of their own.")
  @Nullable Boolean protectChannelCaches;

  @Option(
      names = "--keep-count",
      paramLabel = "N",
      description = "Keep each spec's newest N SDKs; 0 drops the rule.")
  @Nullable Integer keepCount;

  @Option(
      names = "--keep-days",
      paramLabel = "N",
      description = "Keep every SDK for N days; 0 drops the rule.")
  @Nullable Integer keepDays;

  @Option(
      names = "--forbid-waivers",
      arity = "1",
      paramLabel = "true|false",
      description = "Its specs cannot waive a check.")
  @Nullable Boolean forbidWaivers;

  @Option(
      names = "--apt-repository",
      paramLabel = "URL",
      description = "Its specs may add these, in place of any before; 'none' to drop them.")
  @Nullable List<String> aptRepositories;

  @Override
  public Integer call() throws IOException {
    ObjectNode changes =
        Json.object(
            "anonymousRead",
            anonymousRead,
            "protectChannelCaches",
            protectChannelCaches,
            "keepCount",
            keepCount,
            "keepDays",
            keepDays,
            "forbidWaivers",
            forbidWaivers,
            "aptRepositories",
            List.of("none").equals(aptRepositories) ? List.of() : aptRepositories);
    String path = Service.path("projects", name);
    client.printAnswer(
        changes.isEmpty()
            ? client.service().get(path, Project.class)
            : client.service().send("PUT", path, changes, Project.class),
        project ->
            new FieldList()
                .add("Project", project.name())
                .add("Anonymous reading", project.anonymousRead())
                .add("Channels' caches protected", project.protectChannelCaches())
                .add("SDKs kept of each spec", project.keepCount())
                .add("apt repositories", project.aptRepositories())
                .add("Days kept", project.keepDays())
                .add("Waivers forbidden", project.forbidWaivers())
                .show());
    return Exit.DONE.status;
  }
}
