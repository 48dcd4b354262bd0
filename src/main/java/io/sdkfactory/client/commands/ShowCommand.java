package io.sdkfactory.client.commands;

import static java.util.stream.Collectors.joining;

import io.sdkfactory.client.Exit;
import io.sdkfactory.client.RemoteSdk;
import io.sdkfactory.client.Service;
import io.sdkfactory.client.answers.SdkDescription;
import io.sdkfactory.client.answers.SdkFile;
import io.sdkfactory.core.verify.Rejection;
import io.sdkfactory.core.wire.Reproduction;
import io.sdkfactory.core.wire.SdkPackage;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Show an SDK, as the service describes it.")
final class ShowCommand extends ClientCommand implements Callable<Integer> {
  @Parameters(arity = "0..1", paramLabel = "SDK")
  @Nullable String id;

  @Mixin SdkChoice choice = new SdkChoice();

  @Option(names = "--packages", description = "List its packages instead.")
  boolean packages;

  @Override
  public Integer call() throws IOException, Rejection {
    choice.orNamed(id);
    RemoteSdk sdk = choice.fetchAsItIs(client);
    if (packages) {
      client.printTable(
          client
              .service()
              .list(
                  Service.path("sdks", sdk.id(), "packages"), Integer.MAX_VALUE, SdkPackage.class),
          new Table<SdkPackage>()
              .column("PACKAGE", SdkPackage::name)
              .column("VERSION", SdkPackage::version)
              .column("SIDE", SdkPackage::side)
              .column("ARCHITECTURE", SdkPackage::architecture));
    } else {
      client.print(sdk.json(), () -> describe(sdk.description(), sdk.warnings()));
    }
    return Exit.DONE.status;
  }

  private static String describe(SdkDescription sdk, List<String> warnings) {
    FieldList fields =
        new FieldList()
            .add("SDK", sdk.id())
            .add("Project", sdk.project())
            .add("Machine", sdk.machine())
            .add("Distro", sdk.distro())
            .add("Image", sdk.image())
            .add("Kind", sdk.kind())
            .add("Host", sdk.host())
            .add("Architecture", sdk.architecture())
            .add("Release", sdk.release())
            .add("Compiler", sdk.tests().compiler())
            .add("C library", sdk.tests().libc())
            .add("Tests", sdk.tests().status())
            .add("Failed, and waived", sdk.tests().waived())
            .add("Container image", sdk.container() == null ? null : sdk.container().reference())
            .add("Package feed", sdk.packageFeed())
            .add("Published", sdk.createdAt())
            .add("Key", sdk.keyFingerprint() + (sdk.keyRevoked() ? " (revoked)" : ""))
            .add("Spec digest", sdk.specDigest());
    Table<SdkFile> files =
        new Table<SdkFile>()
            .column("FILE", SdkFile::name)
            .column("ROLE", SdkFile::role)
            .column("BYTES", SdkFile::size);
    return fields.show()
        + warnings.stream().map(warning -> "\nWarning: " + warning).collect(joining())
        + sdk.reproductions().stream().map(ShowCommand::lineOf).collect(joining())
        + "\n\n"
        + files.show(sdk.files());
  }

  private static String lineOf(Reproduction rebuild) {
    return "\nRebuilt by %s%s: %s"
        .formatted(
            rebuild.own() ? "" : "another installation's ",
            rebuild.keyFingerprint(),
            rebuild.verdict());
  }
}
