package io.sdkfactory.engine.yocto;

import com.fasterxml.jackson.core.type.TypeReference;
import io.sdkfactory.core.Trees;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.Base;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.BuiltSdk;
import io.sdkfactory.engine.ConsoleReader;
import io.sdkfactory.engine.ErrorExcerpt;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.engine.Maker;
import io.sdkfactory.engine.Steps;
import io.sdkfactory.engine.Steps.Network;
import io.sdkfactory.engine.Workspace;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.engine.spec.Lock;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Adds packages from the base's feed, with no BitBake run. */
record FromFeed(Steps steps, Base base, List<String> files) implements Maker {
  /** Asks whether the feed has all that BitBake would install. The job logs why not. */
  static Optional<Maker> plan(Steps steps, Assignment work) throws IOException {
    Base base = work.base();
    Workspace workspace = work.workspace();
    if (base == null
        || !base.spec().requestedPackages().host().equals(work.spec().requestedPackages().host())
        || !Files.isDirectory(workspace.inputs().resolve(Base.FOLDER + "/notes"))) {
      return Optional.empty();
    }
    steps.installScripts(workspace, "yocto");
    workspace.writeInput("packages.json", CanonicalJson.write(work.spec().requestedPackages()));
    run(steps, work, "plan");
    Optional<List<String>> files =
        workspace.findReport("feed-files.json", new TypeReference<List<String>>() {});
    // The checkout installs its own copy.
    if (files.isEmpty()) {
      Trees.delete(workspace.inputs().resolve("scripts"));
    }
    return files.map(found -> new FromFeed(steps, base, found));
  }

  static void run(Steps steps, Assignment work, String action) throws IOException {
    ErrorExcerpt errors = new ErrorExcerpt();
    ConsoleReader reader =
        new ConsoleReader() {
          @Override
          public void accept(String line) {
            errors.accept(line);
          }

          @Override
          public BuildFailure diagnose() {
            return new BuildFailure(
                FailureCode.BUILD_FAILED, errors.headline(), "The build's log has the rest.");
          }
        };
    steps.run(work, Network.NONE, List.of("from-feed", action), List.of(), reader);
  }

  @Override
  public Lock resolve(Assignment work, Function<Lock, Optional<Lock>> published) {
    return base.lock();
  }

  @Override
  public void fetch(Assignment work, Lock lock) throws IOException {
    for (int i = 0; i < files.size(); i++) {
      base.feed().accept(files.get(i), work.workspace().inputs().resolve("package-" + i));
    }
  }

  @Override
  public BuiltSdk build(Assignment work, Lock lock) throws IOException {
    run(steps, work, "unpack");
    return BuiltSdk.collect(work, work.workspace().collect("*.sh"));
  }
}
