package io.sdkfactory.engine.check;

import com.fasterxml.jackson.core.type.TypeReference;
import io.sdkfactory.core.Digest;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.ErrorExcerpt;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.engine.Steps;
import io.sdkfactory.engine.Workspace;
import io.sdkfactory.engine.sandbox.Mount;
import io.sdkfactory.engine.spec.CanonicalJson;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Installs an SDK on the base of its container image, and tries it as that image will have it. */
@Singleton
public record ImageTrial(Steps steps) {
  private static final int MOST_ENVIRONMENT_CHARACTERS = 128 << 10;

  /**
   * Installs and checks the SDK. It throws if a check fails, unless the SDK's record waives that.
   */
  public InstalledSdk installAndCheck(
      Assignment work,
      Path installer,
      Digest base,
      Map<String, String> baseEnvironment,
      List<String> waived)
      throws IOException {
    Workspace installing = work.workspace().nested("image");
    Mount tree = installing.emptyFolder("tree", InstalledSdk.FOLDER);
    work.log().accept("Installing the SDK on the container image's base");
    run(
        work,
        base,
        installing,
        baseEnvironment,
        List.of("/job/scripts/install-for-image", "/sdk/" + installer.getFileName()),
        tree);
    Map<String, String> environment =
        installing.readReport("environment.json", new TypeReference<Map<String, String>>() {});
    requireSound(environment);

    // The checks run in a job of their own, where only the tree is left of what the installer did.
    Workspace checking = work.workspace().nested("image");
    run(
        work,
        base,
        checking,
        environment,
        List.of("/job/scripts/check-image", String.join(",", waived) + ","),
        Mount.readOnly(tree.source(), InstalledSdk.FOLDER));
    return new InstalledSdk(tree.source(), environment);
  }

  private void run(
      Assignment work,
      Digest base,
      Workspace bench,
      Map<String, String> environment,
      List<String> command,
      Mount tree)
      throws IOException {
    steps.installScripts(bench, "test");
    bench.writeInput("environment.json", CanonicalJson.write(environment));
    ErrorExcerpt console = new ErrorExcerpt();
    if (steps.runOnProduct(work, bench, base, command, List.of(tree), console) != 0) {
      throw new BuildFailure(
              FailureCode.TEST_FAILED,
              "The SDK does not work on the container image's base: " + console.headline(),
              "Nothing was published. The build's log has every check's output, and docs/companions.md#what-is-in-an-image says what a base needs.")
          .with(BuildFailure.Evidence.of(console.relevantLines()));
    }
  }

  private static void requireSound(Map<String, String> environment) {
    boolean sound =
        environment.toString().length() <= MOST_ENVIRONMENT_CHARACTERS
            && environment.entrySet().stream()
                .allMatch(
                    variable ->
                        variable.getKey().matches("[\\w.-]+")
                            && !variable.getValue().contains("\0"));
    if (!sound) {
      throw BuildFailure.badOutput("the SDK's environment is too large, or has an odd variable");
    }
  }
}
