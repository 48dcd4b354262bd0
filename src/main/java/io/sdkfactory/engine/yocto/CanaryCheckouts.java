package io.sdkfactory.engine.yocto;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.sdkfactory.core.Trees;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.Steps;
import io.sdkfactory.engine.spec.RepositoryUrl;
import io.sdkfactory.platform.settings.Settings;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks a canary out as a layer would be, with its submodules, but keeps no copy. */
@Singleton
public record CanaryCheckouts(Steps steps, Settings settings) {

  /** Leaves it in the workspace's {@code src}, and returns its commit. */
  public String checkOut(Assignment work, String url, @Nullable String ref) throws IOException {
    steps.installScripts(work.workspace(), "yocto");
    String refused = new RepositoryUrl(settings).refused().pattern();
    steps.run(
        work,
        Steps.Network.OWN,
        List.of("check-out-canary", refused, url, requireNonNullElse(ref, "")),
        work.fromScratch().uncheckedCaches("git"),
        new GitConsole(List.of()));
    Trees.delete(work.workspace().inputs().resolve("scripts"));
    return requireNonNull(
            work.workspace().readLock("repositories.json").yocto().repositories().get("canary"))
        .commit();
  }
}
