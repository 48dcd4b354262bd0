package io.sdkfactory.engine.check;

import com.fasterxml.jackson.core.type.TypeReference;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.ErrorExcerpt;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.engine.Steps;
import io.sdkfactory.engine.Workspace;
import io.sdkfactory.engine.sandbox.Mount;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.engine.spec.Kind;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

/**
 * The jobs that try a published SDK for a channel's gates. None has a network or writes a cache.
 */
@Singleton
public record SdkTrials(Steps steps, SdkTester tester) {
  public static final String CANARY_FOLDER = "/work/src";

  /** A canary's checkout, and the ELF files that its command made there. */
  public record Built(Path folder, List<Path> files) {}

  /** What {@code containers/test/compare-types} writes. */
  public record TypeChanges(List<String> objections, List<String> warnings) {}

  /** Runs an installer that lies in the product folder, and returns the tree for later jobs. */
  public Mount install(Assignment work, Path installer, String folder) throws IOException {
    Files.setPosixFilePermissions(installer, PosixFilePermissions.fromString("rw-r--r--"));
    Workspace bench = work.workspace().nested("install");
    Mount tree = bench.emptyFolder("tree", folder);
    List<Mount> mounts = new ArrayList<>(SdkTester.sstateFor(work));
    mounts.add(tree);
    run(
        work,
        bench,
        "The SDK's installer",
        mounts,
        "env",
        "TEST_KIND=" + work.spec().kind(),
        "TEST_SDK=" + folder,
        "TEST_INSTALLER=/sdk/" + installer.getFileName(),
        "/job/scripts/checks/install");
    // devtool works within its SDK.
    return work.spec().kind() == Kind.EXTENSIBLE ? tree : Mount.readOnly(tree.source(), folder);
  }

  /** Runs a command in the checkout on a bench, and throws if it fails. */
  public Built runCanary(Assignment work, Workspace bench, Mount sdk, String command)
      throws IOException {
    run(work, bench, "Its command", List.of(sdk), "/job/scripts/run-canary", sdk.target(), command);
    Path folder = bench.work().folder("src");
    List<Path> files = new ArrayList<>();
    for (String name : StringUtils.split(bench.work().readText("out/built", 16 << 20), '\0')) {
      // The canary can write that list too.
      bench.work().open("src/" + name).close();
      files.add(folder.resolve(name));
    }
    return new Built(folder, files);
  }

  /** Has abidiff compare libraries, each given by its path in the old and in the new sysroot. */
  public TypeChanges compareTypes(Assignment work, Mount old, Mount now, List<List<String>> pairs)
      throws IOException {
    Workspace bench = work.workspace().nested("abi");
    bench.writeInput("libraries.json", CanonicalJson.write(pairs));
    run(
        work,
        bench,
        "abidiff",
        List.of(old, now),
        "/job/scripts/compare-types",
        old.target(),
        now.target());
    return bench.readReport("types.json", new TypeReference<TypeChanges>() {});
  }

  private void run(
      Assignment work, Workspace bench, String what, List<Mount> mounts, String... command)
      throws IOException {
    steps.installScripts(bench, "test");
    ErrorExcerpt console = new ErrorExcerpt();
    int status = steps.runOnProduct(work, bench, tester.image(), List.of(command), mounts, console);
    if (status != 0) {
      List<String> lines = console.relevantLines();
      throw new BuildFailure(
          FailureCode.TEST_FAILED,
          "%s ended with status %d:\n%s"
              .formatted(
                  what,
                  status,
                  String.join("\n", lines.subList(Math.max(0, lines.size() - 5), lines.size()))),
          "Trigger or promote again to have the gates run again.");
    }
  }
}
