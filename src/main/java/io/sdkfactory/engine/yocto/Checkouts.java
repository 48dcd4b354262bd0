package io.sdkfactory.engine.yocto;

import io.sdkfactory.core.Digest;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.PublicUrl;
import io.sdkfactory.engine.Steps;
import io.sdkfactory.engine.Steps.Network;
import io.sdkfactory.engine.Workspace;
import io.sdkfactory.engine.sandbox.Mount;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.engine.spec.Kind;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.RepositoryUrl;
import io.sdkfactory.engine.spec.YoctoLock;
import io.sdkfactory.engine.yocto.layerindex.LayerIndex;
import io.sdkfactory.platform.settings.Settings;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The jobs that put a project's layers in place, whatever its form. The forms differ only in {@code
 * containers/yocto/projects}.
 */
@Singleton
record Checkouts(Steps steps, Settings settings, PublicUrl publicUrl, LayerIndex index) {
  private static final String LOCK_REPORT = "repositories.json";

  /** Checks the layers out, and returns as much of the lock as can be known without BitBake. */
  Lock checkOut(Assignment work) throws IOException {
    Workspace workspace = work.workspace();
    Digest scripts = steps.installScripts(workspace, "yocto");
    List<Path> bundled = new ArrayList<>();
    for (String layer : CheckoutRequest.bundledLayers(work.template())) {
      bundled.add(workspace.installInput(work.template().bundled(layer), "layers/" + layer));
    }
    CheckoutRequest request = CheckoutRequest.of(work, new RepositoryUrl(settings));
    workspace.writeInput("checkout.json", CanonicalJson.write(request));
    runGit(work, "checkout");
    Map<String, YoctoLock.Repository> projects =
        workspace.readLock(LOCK_REPORT).yocto().repositories();
    List<YoctoLock.NamedLayer> named = addNamedLayers(work);
    // The project's own scripts may have run by now, so the report is trusted only for new entries.
    Map<String, YoctoLock.Repository> repositories =
        new HashMap<>(workspace.readLock(LOCK_REPORT).yocto().repositories());
    repositories.putAll(projects);

    String address = work.spec().kind() == Kind.EXTENSIBLE ? publicUrl.orLocal() : null;
    return Lock.EMPTY
        .with()
        .builderImage(work.builderImage())
        .template(work.spec().yocto().source() == null ? work.template().digestWith(bundled) : null)
        .scripts(scripts)
        .yocto(
            YoctoLock.EMPTY
                .with()
                .publicUrl(address)
                .repositories(repositories)
                .layers(named)
                .build())
        .build();
  }

  /**
   * Makes the build folder, unless it exists. This is put off until it is needed, as a project's
   * scripts may start BitBake, and a request that reuses an SDK should not wait for that.
   */
  Checkout setUp(Assignment work) throws IOException {
    if (Checkout.find(work.workspace()).isEmpty()) {
      steps.run(work, Network.NONE, List.of("set-up"), List.of(), consoleOf(work));
    }
    return Checkout.read(work.workspace());
  }

  private List<YoctoLock.NamedLayer> addNamedLayers(Assignment work) throws IOException {
    List<String> names = work.spec().yocto().layerNames();
    if (names.isEmpty()) {
      return List.of();
    }
    List<NamedLayers.Wanted> wanted = new NamedLayers(index).find(names, work.pins(), setUp(work));
    work.workspace().writeInput("named-layers.json", CanonicalJson.write(wanted));
    runGit(work, "add-layers");

    List<YoctoLock.NamedLayer> locked =
        new ArrayList<>(work.workspace().readLock(LOCK_REPORT).yocto().layers());
    names.stream()
        .filter(name -> wanted.stream().noneMatch(layer -> layer.name().equals(name)))
        .forEach(name -> locked.add(new YoctoLock.NamedLayer(name, null, null)));
    return locked;
  }

  private void runGit(Assignment work, String script) throws IOException {
    List<Mount> caches = work.uncheckedCaches("git");
    steps.run(work, Network.OWN, List.of(script), caches, consoleOf(work));
  }

  private static GitConsole consoleOf(Assignment work) {
    boolean byKas = work.spec().yocto().source() == null || work.spec().yocto().kas() != null;
    return new GitConsole(byKas ? GitConsole.OF_KAS : GitConsole.OF_OTHER_FORMS);
  }

  /** Resolves each floating revision to its pin, or else to what {@code git ls-remote} says. */
  List<YoctoLock.Revision> currentRevisions(
      Assignment work, List<YoctoLock.Revision> floating, Lock pins) throws IOException {
    List<YoctoLock.Revision> unpinned =
        floating.stream().filter(revision -> pins.yocto().commitOf(revision).isEmpty()).toList();
    Lock known = pins;
    if (!unpinned.isEmpty()) {
      work.workspace().writeInput("revisions.json", CanonicalJson.write(unpinned));
      steps.run(work, Network.OWN, List.of("look-up-revisions"), List.of(), consoleOf(work));
      known = known.withCommitsOf(work.workspace().readLock("revisions.json"));
    }
    List<YoctoLock.Revision> current = new ArrayList<>();
    for (YoctoLock.Revision revision : floating) {
      current.add(
          revision.at(
              known
                  .yocto()
                  .commitOf(revision)
                  .orElseThrow(
                      () -> BuildFailure.badOutput(revision.url() + " was not looked up"))));
    }
    return current;
  }
}
