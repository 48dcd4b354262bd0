package io.sdkfactory.engine.yocto;

import com.fasterxml.jackson.core.type.TypeReference;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.PublicUrl;
import io.sdkfactory.engine.Steps;
import io.sdkfactory.engine.Steps.Network;
import io.sdkfactory.engine.Workspace;
import io.sdkfactory.settings.Settings;
import io.sdkfactory.spec.CanonicalJson;
import io.sdkfactory.spec.Kind;
import io.sdkfactory.spec.Lock;
import io.sdkfactory.spec.RepositoryUrl;
import io.sdkfactory.store.Digest;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The jobs that run kas and git, and not BitBake. */
@Singleton
final class Kas {
  private final Steps steps;
  private final RepositoryUrl urls;
  private final PublicUrl publicUrl;

  Kas(Steps steps, Settings settings, PublicUrl publicUrl) {
    this.steps = steps;
    this.urls = new RepositoryUrl(settings);
    this.publicUrl = publicUrl;
  }

  /** What {@code containers/yocto/checkout} writes besides its lock. */
  record Report(
      List<String> targets, List<String> layers, List<String> machines, List<String> distros) {
    static Report read(Workspace workspace) throws IOException {
      return workspace.readReport("checkout.json", new TypeReference<>() {});
    }
  }

  Checkout checkOut(Assignment work) throws IOException {
    Workspace workspace = work.workspace();
    Digest scripts = steps.installScripts(workspace, "yocto");
    List<Path> layers = new ArrayList<>();
    for (String layer : CheckoutRequest.bundledLayers(work.template())) {
      layers.add(workspace.installInput(work.template().bundled(layer), "layers/" + layer));
    }
    workspace.writeInput("checkout.json", CanonicalJson.write(CheckoutRequest.of(work, urls)));

    steps.run(
        work, Network.OWN, List.of("checkout"), List.of(workspace.cache("git")), new GitConsole());

    Lock lock =
        new Lock(
            Lock.VERSION,
            work.builderImage(),
            work.spec().kas() == null ? work.template().digestWith(layers) : null,
            scripts,
            work.spec().kind() == Kind.EXTENSIBLE ? publicUrl.orLocal() : null,
            workspace.readLock("repositories.json").repositories(),
            null,
            List.of(),
            List.of());
    Report report = Report.read(workspace);
    return new Checkout(
        lock, report.targets(), report.layers(), report.machines(), report.distros());
  }

  /** Each floating revision at its pin, or else at what {@code git ls-remote} says now. */
  List<Lock.Revision> currentRevisions(Assignment work, List<Lock.Revision> floating, Lock pins)
      throws IOException {
    List<Lock.Revision> unpinned =
        floating.stream().filter(revision -> pins.commitOf(revision).isEmpty()).toList();
    Lock known = pins;
    if (!unpinned.isEmpty()) {
      work.workspace().writeInput("revisions.json", CanonicalJson.write(unpinned));
      steps.run(work, Network.OWN, List.of("look-up-revisions"), List.of(), new GitConsole());
      known = known.withCommitsOf(work.workspace().readLock("revisions.json"));
    }
    List<Lock.Revision> current = new ArrayList<>();
    for (Lock.Revision revision : floating) {
      current.add(
          revision.at(
              known
                  .commitOf(revision)
                  .orElseThrow(
                      () -> BuildFailure.badOutput(revision.url() + " was not looked up"))));
    }
    return current;
  }
}
