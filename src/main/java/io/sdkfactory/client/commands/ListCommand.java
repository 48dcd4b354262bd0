package io.sdkfactory.client.commands;

import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Service;
import io.sdkfactory.client.answers.SdkDescription;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Search the catalogue, newest first.")
final class ListCommand extends ClientCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "WORD",
      description =
          "Such as an architecture, a compiler, a release, a machine, a package, its source or version, or an id.")
  List<String> words = new ArrayList<>();

  @Mixin SpecOptions spec = new SpecOptions();

  @Option(names = "--package", paramLabel = "NAME", description = "Only SDKs that hold it.")
  @Nullable String packageName;

  @Option(names = "--limit", description = "How many to list (50).")
  int limit = 50;

  @Override
  public Integer call() throws IOException {
    String query =
        Service.query(
            SpecOptions.query("sdks", spec.fields()),
            "package",
            packageName,
            "q",
            words.isEmpty() ? null : String.join(" ", words));
    client.printTable(
        client.service().list(query, limit, SdkDescription.class),
        new Table<SdkDescription>()
            .column("SDK", SdkDescription::id)
            .column("PROJECT", SdkDescription::project)
            .column("MACHINE", SdkDescription::machine)
            .column("DISTRO", SdkDescription::distro)
            .column("IMAGE", SdkDescription::image)
            .column("KIND", SdkDescription::kind)
            .column("HOST", SdkDescription::host)
            .column("TESTS", sdk -> sdk.tests().status())
            .column("PUBLISHED", SdkDescription::createdAt)
            .column("WAIVED", sdk -> sdk.tests().waived())
            .column("CHANNELS", SdkDescription::channels)
            .column(
                "MATCHES",
                sdk ->
                    Stream.ofNullable(sdk.matches())
                        .flatMap(List::stream)
                        .map(one -> one.name() + " " + one.version())
                        .toList()));
    return Exit.DONE.status;
  }
}
