package io.sdkfactory.engine.yocto;

import com.fasterxml.jackson.core.type.TypeReference;
import io.sdkfactory.core.wire.Providers;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.BuiltSdk;
import io.sdkfactory.engine.Engine;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.engine.Maker;
import io.sdkfactory.engine.Offer;
import io.sdkfactory.engine.SstateSources;
import io.sdkfactory.engine.Steps;
import io.sdkfactory.engine.Steps.Network;
import io.sdkfactory.engine.WantedFile;
import io.sdkfactory.engine.Workspace;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.engine.spec.Companion;
import io.sdkfactory.engine.spec.FieldError;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Packages;
import io.sdkfactory.engine.spec.Secrets;
import io.sdkfactory.engine.spec.Selection;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.engine.spec.Template;
import io.sdkfactory.engine.yocto.layerindex.LayerIndex;
import io.sdkfactory.platform.settings.Settings;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks a project out, and has BitBake build. It knows no particular layer. */
@Singleton
final class YoctoEngine implements Engine {
  private final Checkouts checkouts;
  private final Steps steps;
  private final SandboxConf sandboxConf;
  private final LayerAdvice advice;

  YoctoEngine(Checkouts checkouts, Steps steps, Settings settings, LayerIndex index) {
    this.checkouts = checkouts;
    this.steps = steps;
    this.advice = new LayerAdvice(index);
    this.sandboxConf = new SandboxConf(settings, steps.sandbox().limits());
  }

  /** What {@code containers/yocto/report_recipes.py} writes. */
  record Recipes(List<String> images, List<String> packages) {}

  @Override
  public String name() {
    return "yocto";
  }

  @Override
  public void check(Template template) {
    if (!template.definition().path("kas").isObject()) {
      throw new IllegalArgumentException("it needs a 'kas' section");
    }
    CheckoutRequest.bundledLayers(template).forEach(template::bundled);
  }

  @Override
  public List<FieldError> check(Spec spec, Template template) {
    return YoctoRules.check(spec, template, steps.sandbox().architectures());
  }

  @Override
  public Offer survey(Assignment work) throws IOException {
    checkouts.checkOut(work);
    Checkout checkout = checkouts.setUp(work);
    run(work, Network.OWN, "survey", Target.choose(work.spec(), List.of()), Lock.EMPTY);
    Recipes recipes = work.workspace().readReport("recipes.json", new TypeReference<Recipes>() {});
    return new Offer(checkout.layers(), checkout.machines(), checkout.distros(), recipes.images());
  }

  @Override
  public Optional<Maker> quickWay(Assignment work) throws IOException {
    return FromFeed.plan(steps, work);
  }

  @Override
  public Providers providers(Assignment work, WantedFile file) throws IOException {
    steps.installScripts(work.workspace(), "yocto");
    return file.lookUp(work.workspace(), () -> FromFeed.run(steps, work, "provides"));
  }

  @Override
  public Lock resolve(Assignment work, Function<Lock, Optional<Lock>> published)
      throws IOException {
    Lock checkedOut = checkouts.checkOut(work);

    // Equal layers parse alike, so an earlier SDK tells which branches the recipes follow.
    Optional<Lock> earlier = published.apply(checkedOut);
    Lock parsed = earlier.isPresent() ? earlier.get() : parse(work, checkedOut);
    Lock known = earlier.isPresent() ? work.pins() : work.pins().withCommitsOf(parsed);
    return parsed.withParsed(
        parsed.yocto().selection(),
        checkouts.currentRevisions(work, parsed.yocto().revisions(), known));
  }

  @Override
  public void fetch(Assignment work, Lock lock) throws IOException {
    checkouts.setUp(work);
    run(work, Network.OWN, "fetch", Target.of(work.spec(), lock), lock);
  }

  @Override
  public BuiltSdk build(Assignment work, Lock lock) throws IOException {
    // Read the report before building, as the build's tasks could overwrite it.
    SstateSources sources = sandboxConf.sstateSourcesOf(work);
    Packages requested = work.spec().requestedPackages();
    work.workspace()
        .writeInput(
            "requested.json",
            CanonicalJson.write(
                Stream.concat(requested.target().stream(), requested.host().stream()).toList()));
    if (lock.yocto().publicUrl() != null) {
      work.workspace().writeInput("secret.pattern", Secrets.SECRET.pattern());
      work.workspace()
          .writeInput(
              "sdk-extra.conf",
              LocalConf.forInstalledSdk(
                  work.spec(), work.isolation().caches(), lock.yocto().publicUrl()));
    }
    run(
        work,
        work.isolation().networkedBuild() ? Network.OWN : Network.NONE,
        Steps.BUILD_SCRIPT,
        Target.of(work.spec(), lock),
        lock);
    return BuiltSdk.collect(work, work.workspace().collect("*.{sh,tar.xz,tar.zst,zip}"))
        .withSstateSources(sources);
  }

  /** Checks the spec's names, and completes a lock with what only the recipes know. */
  private Lock parse(Assignment work, Lock checkedOut) throws IOException {
    Spec spec = work.spec();
    Target target = Target.choose(spec, checkouts.setUp(work).targets());
    if (work.isolation().networkedBuild()) {
      work.workspace().writeInput("networked-build", "");
    }
    run(work, Network.OWN, "parse", target, checkedOut);
    Lock parsed = work.workspace().readLock("parsed.json");
    Selection found = parsed.yocto().selection();
    if (found == null) {
      throw BuildFailure.badOutput("BitBake named no machine");
    }
    requireAsAsked("machine", spec.machine(), found.machine());
    requireAsAsked("distro", spec.distro(), found.distro());
    Selection selection =
        new Selection(
            found.machine(),
            found.distro(),
            spec.kind().hasImage() ? target.recipe() : null,
            target.multiconfig());
    return checkedOut.withParsed(
        spec.yocto().source() == null ? null : selection, parsed.yocto().revisions());
  }

  private void run(Assignment work, Network network, String script, Target target, Lock lock)
      throws IOException {
    Workspace workspace = work.workspace();
    workspace.writeInput(
        "spec.conf",
        LocalConf.forBuild(work.spec(), target, lock.yocto().revisions())
            + LocalConf.forUpdates(work.spec(), lock.yocto().publicUrl()));
    workspace.writeInput("sandbox.conf", sandboxConf.of(work, target, network));
    List<String> command = new ArrayList<>(List.of(script, target.toString(), target.task()));
    work.spec().companions().stream()
        .filter(Companion::isLeftByTheBuild)
        .forEach(companion -> command.add(companion.toString()));
    steps.run(
        work,
        network,
        command,
        work.uncheckedCaches("downloads", "sstate", "hashes", "parse"),
        new BitBakeConsole(
            new BitBakeDiagnosis(target, () -> knownNames(workspace)), work.progress()));
  }

  private KnownNames knownNames(Workspace workspace) {
    try {
      Checkout checkout = Checkout.read(workspace);
      Recipes recipes =
          workspace
              .findReport("recipes.json", new TypeReference<Recipes>() {})
              .orElse(new Recipes(List.of(), List.of()));
      return new KnownNames(
          checkout.machines(),
          checkout.distros(),
          recipes.images(),
          recipes.packages(),
          (sort, name) -> advice.layersWith(sort, name, checkout));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void requireAsAsked(String field, @Nullable String asked, String found) {
    if (asked != null && !asked.equals(found)) {
      throw new BuildFailure(
          FailureCode.BUILD_FAILED,
          "The spec asks for the %s %s, but the layers change it to %s"
              .formatted(field, asked, found),
          "A multiconfig sets its own " + field + "; leave the field out of the spec.");
    }
  }
}
