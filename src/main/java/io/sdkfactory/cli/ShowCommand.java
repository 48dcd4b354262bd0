package io.sdkfactory.cli;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.cli.client.Exit;
import io.sdkfactory.cli.client.RemoteSdk;
import io.sdkfactory.cli.client.Service;
import io.sdkfactory.verify.Rejection;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Show an SDK, as the service describes it.")
final class ShowCommand implements Callable<Integer> {
  @Parameters(arity = "0..1", paramLabel = "SDK")
  @Nullable String id;

  @Mixin SdkChoice choice = new SdkChoice();

  @Option(names = "--packages", description = "List its packages instead.")
  boolean packages;

  private final Client client;

  ShowCommand(Client client) {
    this.client = client;
  }

  @Override
  public Integer call() throws IOException, Rejection {
    choice.orNamed(id);
    RemoteSdk sdk = choice.fetchAsItIs(client);
    if (packages) {
      client.printTable(
          client.service().list(Service.path("sdks", sdk.id(), "packages"), Integer.MAX_VALUE),
          "PACKAGE",
          "/name",
          "VERSION",
          "/version",
          "SIDE",
          "/side",
          "ARCHITECTURE",
          "/architecture");
    } else {
      client.print(sdk.json(), () -> describe(sdk.json()));
    }
    return Exit.DONE.status;
  }

  private static String describe(JsonNode sdk) {
    return Tables.fields(
            sdk,
            "SDK",
            "/id",
            "Project",
            "/project",
            "Machine",
            "/machine",
            "Distro",
            "/distro",
            "Image",
            "/image",
            "Kind",
            "/kind",
            "Host",
            "/host",
            "Architecture",
            "/architecture",
            "Release",
            "/release",
            "Compiler",
            "/tests/compiler",
            "C library",
            "/tests/libc",
            "Tests",
            "/tests/status",
            "Failed, and waived",
            "/tests/waived",
            "Container image",
            "/container/reference",
            "Package feed",
            "/packageFeed",
            "Published",
            "/createdAt",
            "Key",
            "/keyFingerprint",
            "Spec digest",
            "/specDigest")
        + new RemoteSdk(sdk)
            .warnings().stream().map(warning -> "\nWarning: " + warning).collect(joining())
        + sdk.path("reproductions")
            .valueStream()
            .map(
                one ->
                    "\nRebuilt by %s%s: %s"
                        .formatted(
                            one.path("own").asBoolean() ? "" : "another installation's ",
                            one.path("keyFingerprint").asText(),
                            one.path("verdict").asText()))
            .collect(joining())
        + "\n\n"
        + Tables.rows(sdk.path("files"), "FILE", "/name", "ROLE", "/role", "BYTES", "/size");
  }
}
