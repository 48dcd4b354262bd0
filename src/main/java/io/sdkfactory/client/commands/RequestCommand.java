package io.sdkfactory.client.commands;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sdkfactory.client.Answer;
import io.sdkfactory.client.Failure;
import io.sdkfactory.client.RemoteSdk;
import io.sdkfactory.client.Service;
import io.sdkfactory.client.answers.Build;
import io.sdkfactory.client.answers.BuildGroup;
import io.sdkfactory.core.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Request an SDK, by a spec file or by options.")
final class RequestCommand extends ClientCommand implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "SPEC",
      description = "A JSON or YAML file; - for standard input.")
  @Nullable Path file;

  @Mixin SpecOptions spec = new SpecOptions();

  @Option(
      names = "--package",
      paramLabel = "NAME",
      split = ",",
      description = "Add a target package.")
  List<String> packages = new ArrayList<>();

  @Option(
      names = "--host-package",
      paramLabel = "NAME",
      split = ",",
      description = "Add a host package.")
  List<String> hostPackages = new ArrayList<>();

  @Option(
      names = "--waive",
      paramLabel = "CHECK",
      split = ",",
      description = "Publish the SDK even if it fails this check.")
  List<String> waivers = new ArrayList<>();

  @Option(names = "--force", description = "Build even if this SDK exists.")
  boolean force;

  @Option(names = "--wait", description = "Show progress until the build ends.")
  boolean await;

  @Override
  public Integer call() throws IOException {
    byte[] body = body();
    ValidateCommand.check(client, body);
    Answer<BuildGroup> group = client.service().postOnce("builds", body, BuildGroup.class);
    List<JsonNode> members = group.value().builds();
    List<Answer<Build>> answers = new ArrayList<>();
    for (JsonNode member : members == null ? List.of(group.json()) : members) {
      Answer<Build> queued = Answer.of(member, Build.class);
      answers.add(await ? new BuildWatcher(client).await(queued) : queued);
    }
    List<Build> builds = answers.stream().map(Answer::value).toList();
    for (Build build : builds) {
      if (await && build.sdkId() != null) {
        RemoteSdk.fetch(client.service(), build.sdkId())
            .warnings()
            .forEach(warning -> client.terminal.note("Warning: " + warning));
      }
    }
    client.print(
        members == null
            ? answers.get(0).json()
            : client.service().get(Service.path("groups", group.value().id())),
        () -> builds.stream().map(BuildWatcher::describe).collect(joining("\n\n")));
    return builds.stream().mapToInt(BuildWatcher::statusOf).max().orElseThrow();
  }

  private byte[] body() throws IOException {
    boolean hasOptions =
        !spec.isEmpty() || !packages.isEmpty() || !hostPackages.isEmpty() || !waivers.isEmpty();
    if (file != null ? hasOptions || force : !hasOptions) {
      throw Failure.usage(
          "Give either a spec file, or options such as --machine, --distro and --image.");
    }
    if (file != null) {
      return Client.read(file);
    }
    ObjectNode fields = spec.forThisHost().put("force", force);
    if (!packages.isEmpty() || !hostPackages.isEmpty()) {
      fields.set(
          "packages",
          Json.object(
              "target",
              packages.isEmpty() ? null : packages,
              "host",
              hostPackages.isEmpty() ? null : hostPackages));
    }
    if (!waivers.isEmpty()) {
      fields.set("tests", Json.object("waive", waivers));
    }
    return Json.MAPPER.writeValueAsBytes(fields);
  }
}
