package io.sdkfactory.build;

import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.BuiltSdk;
import io.sdkfactory.engine.Engine;
import io.sdkfactory.engine.Engines;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.engine.SdkTester;
import io.sdkfactory.engine.TestReport;
import io.sdkfactory.engine.Workspaces;
import io.sdkfactory.sandbox.Sandbox;
import io.sdkfactory.settings.Settings;
import io.sdkfactory.signing.Keys;
import io.sdkfactory.spec.Lock;
import io.sdkfactory.spec.Spec;
import io.sdkfactory.spec.Template;
import io.sdkfactory.spec.Templates;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.Optional;

/** The steps of a build, in order. */
@Singleton
final class Pipeline {
  private final Settings settings;
  private final Templates templates;
  private final Engines engines;
  private final Sandbox sandbox;
  private final Workspaces workspaces;
  private final SdkTester tester;
  private final SdkSigner signer;
  private final Keys keys;
  private final Catalogue catalogue;

  Pipeline(
      Settings settings,
      Templates templates,
      Engines engines,
      Sandbox sandbox,
      Workspaces workspaces,
      SdkTester tester,
      SdkSigner signer,
      Keys keys,
      Catalogue catalogue) {
    this.settings = settings;
    this.templates = templates;
    this.engines = engines;
    this.sandbox = sandbox;
    this.workspaces = workspaces;
    this.tester = tester;
    this.signer = signer;
    this.keys = keys;
    this.catalogue = catalogue;
  }

  Ending run(Attempt attempt) throws IOException {
    attempt.enter(BuildState.RESOLVING);
    Assignment work = assign(attempt);
    Engine engine = engines.of(work.template());
    Lock lock = engine.resolve(work);
    Pins.requireMet(work.spec().pins(), lock);
    Optional<String> existing = catalogue.builtFrom(work.spec().inputDigest(lock));
    if (existing.isPresent() && !attempt.lease().force()) {
      return new Ending.Reused(existing.get());
    }
    // Fail now, not hours later, if there is nothing to test or sign with.
    tester.image();
    keys.current();

    attempt.enter(BuildState.FETCHING);
    engine.fetch(work, lock);

    attempt.enter(BuildState.BUILDING);
    BuiltSdk built = engine.build(work, lock);

    attempt.enter(BuildState.TESTING);
    TestReport tests = tester.test(work, built);

    attempt.enter(BuildState.SIGNING);
    return signer.sign(work, lock, built, tests);
  }

  private Assignment assign(Attempt attempt) throws IOException {
    Lease lease = attempt.lease();
    Spec spec = lease.spec();
    Template template =
        templates
            .named(spec.template())
            .orElseThrow(
                () ->
                    new BuildFailure(
                        FailureCode.UNKNOWN_TEMPLATE,
                        "The template " + spec.template() + " has been removed",
                        "GET /api/v1/templates lists those that exist."));
    return new Assignment(
        lease.buildId(),
        spec,
        template,
        sandbox.resolveImage(settings.sandbox().builderImage()),
        workspaces.create(lease.buildId(), spec.project()),
        attempt::log,
        attempt::report,
        attempt.stop());
  }
}
