package io.sdkfactory.journey;

import io.sdkfactory.core.Trees;
import io.sdkfactory.core.wire.Side;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuiltSdk;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.Credentials;
import io.sdkfactory.engine.Isolation;
import io.sdkfactory.engine.NetworkAccess;
import io.sdkfactory.engine.PackageFacts;
import io.sdkfactory.engine.SstateSources;
import io.sdkfactory.engine.Steps;
import io.sdkfactory.engine.Workspace;
import io.sdkfactory.engine.Workspaces;
import io.sdkfactory.engine.check.SdkTester;
import io.sdkfactory.engine.check.TestReport;
import io.sdkfactory.engine.sandbox.Sandbox;
import io.sdkfactory.engine.sandbox.StopSignal;
import io.sdkfactory.engine.sandbox.container.ContainerSandbox;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.platform.settings.Settings;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.Specs;
import io.sdkfactory.testing.TestSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Gives the test step a real SDK that shell commands alter as it is installed. */
record AlteredSdk(Path soundInstaller, Path data) {
  /** Files that a test may add, as if the one package in the manifest had them. */
  private static final PackageFacts SHAPE =
      new PackageFacts(
          null,
          null,
          null,
          null,
          List.of("/usr/lib/pkgconfig/shape.pc", "/usr/lib/cmake/shape/shape-config.cmake"),
          "shape",
          null);

  TestReport test(Spec spec, String damage) throws Exception {
    return test(spec, damage, TestSettings.with());
  }

  /** Runs one check, after the installation and what makes the program that it looks at. */
  TestReport testOnly(String check, Spec spec, String damage) throws Exception {
    Path scripts = data.resolve("containers/test");
    Trees.copy(Path.of("containers"), data.resolve("containers"));
    List<String> needed = List.of("install", check, check.matches("run|architecture") ? "c" : "");
    for (String folder : List.of("checks", "advisories")) {
      for (Path script : Trees.list(scripts.resolve(folder))) {
        if (Files.isRegularFile(script) && !needed.contains(script.getFileName().toString())) {
          Files.writeString(script, "#!/bin/sh\necho left out\nexit 77\n");
        }
      }
    }
    return test(spec, damage, TestSettings.with("home=" + data));
  }

  private TestReport test(Spec spec, String damage, Settings settings) throws Exception {
    Sandbox sandbox = new ContainerSandbox(settings);
    SdkTester tester =
        new SdkTester(
            new Steps(sandbox, new NetworkAccess(settings, new Credentials(settings)), settings),
            sandbox,
            settings);
    Workspace workspace =
        new Workspaces(TestSettings.dataFolder(data), sandbox)
            .create("broken", Caches.of(spec.project()));
    Path product = workspace.product();
    Files.createLink(product.resolve("payload.tar"), unpackedPayload());
    Files.writeString(product.resolve("damage"), damage);
    Files.copy(
        Path.of("src/test/resources/scripted/powerpc-compiler"),
        product.resolve("powerpc-compiler"));
    Path installer =
        Files.copy(
            Path.of("src/test/resources/scripted/damaging-installer"), product.resolve("sdk.sh"));
    Path hostManifest = Files.writeString(product.resolve("sdk.host.manifest"), "");
    Path targetManifest =
        Files.writeString(product.resolve("sdk.target.manifest"), "libc6 arm64 2.36\n");

    return tester.test(
        new Assignment(
            "broken",
            spec,
            spec.pins(),
            null,
            List.of(),
            Specs.templateOf(spec),
            tester.image(),
            Sandbox.ownArchitecture(),
            new Isolation(Caches.of(spec.project()), false, false),
            workspace,
            line -> {},
            progress -> {},
            new StopSignal()),
        workspace.nested("test"),
        new BuiltSdk(
            installer,
            hostManifest,
            targetManifest,
            Map.of(),
            List.of(),
            List.of(),
            Map.of(Side.TARGET, Map.of("libc6", SHAPE)),
            List.of(),
            SstateSources.NONE,
            null,
            null,
            null,
            null,
            null),
        tester.image());
  }

  /** Decompressed once, not for each case. */
  private Path unpackedPayload() throws Exception {
    Path payload = soundInstaller.getParent().resolveSibling("payload.tar");
    if (!Files.exists(payload)) {
      Command.succeed(
          data,
          "sh",
          "-c",
          "LC_ALL=C sed '1,/^MARKER:$/d' \"$0\" | xz -d > \"$1\"",
          soundInstaller,
          payload);
    }
    return payload;
  }
}
