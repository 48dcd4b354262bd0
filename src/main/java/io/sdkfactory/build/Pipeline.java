package io.sdkfactory.build;

import io.sdkfactory.access.Projects;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.BuiltSdk;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.engine.SdkTester;
import io.sdkfactory.engine.TestReport;
import io.sdkfactory.engine.Workspaces;
import io.sdkfactory.evidence.Provenance;
import io.sdkfactory.image.ImageAssembler;
import io.sdkfactory.signing.Keys;
import io.sdkfactory.spec.Companion;
import io.sdkfactory.store.Digest;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.Optional;
import java.util.UUID;

/** The steps of a build, in order. */
@Singleton
final class Pipeline {
  private final Resolver resolver;
  private final BuildQueue queue;
  private final SdkInspector inspector;
  private final SdkTester tester;
  private final SdkSigner signer;
  private final Keys keys;
  private final Workspaces workspaces;
  private final WorkspaceCleaner cleaner;
  private final KeptOutputs kept;
  private final Projects projects;
  private final Reproducer reproducer;
  private final ImageAssembler images;
  private final ImageAdder imageAdder;

  Pipeline(
      Resolver resolver,
      BuildQueue queue,
      SdkInspector inspector,
      SdkTester tester,
      SdkSigner signer,
      Keys keys,
      Workspaces workspaces,
      WorkspaceCleaner cleaner,
      KeptOutputs kept,
      Projects projects,
      Reproducer reproducer,
      ImageAssembler images,
      ImageAdder imageAdder) {
    this.images = images;
    this.imageAdder = imageAdder;
    this.reproducer = reproducer;
    this.kept = kept;
    this.projects = projects;
    this.cleaner = cleaner;
    this.workspaces = workspaces;
    this.resolver = resolver;
    this.queue = queue;
    this.inspector = inspector;
    this.tester = tester;
    this.signer = signer;
    this.keys = keys;
  }

  Ending run(Attempt attempt) throws IOException {
    Lease.Earlier earlier = attempt.lease().earlier();
    if (earlier != null && workspaces.isResumable(earlier.workspace())) {
      attempt.carryOn(earlier);
      return fromBuilding(attempt, asAsked(attempt, resolver.resume(attempt, earlier)));
    }
    String workspace = attempt.begin();
    if (earlier != null) {
      cleaner.removeJobs(earlier.workspace());
    }

    String published = attempt.lease().imageOf();
    if (published != null) {
      return imageAdder.add(attempt, workspace, published);
    }

    attempt.enter(BuildState.RESOLVING);
    Resolver.Resolved resolved = asAsked(attempt, resolver.resolve(attempt, workspace));
    Optional<Ending> nothingToBuild = queue.resolved(attempt.lease(), resolved.lock());
    if (nothingToBuild.isPresent()) {
      return nothingToBuild.get();
    }
    // Fail now, not hours later, if there is nothing to test or sign with.
    tester.image();
    keys.current();
    if (wantsImage(attempt)) {
      images.requireBase();
    }

    Optional<KeptOutputs.Output> earlierOutput = kept.restore(resolved.work(), resolved.lock());
    if (earlierOutput.isPresent()) {
      attempt.note("testing what build " + earlierOutput.get().buildId() + " made again");
      return fromTesting(attempt, resolved, earlierOutput.get());
    }

    attempt.enter(BuildState.FETCHING);
    resolved.engine().fetch(resolved.work(), resolved.lock());
    return fromBuilding(attempt, resolved);
  }

  private Resolver.Resolved asAsked(Attempt attempt, Resolver.Resolved resolved) {
    String original = attempt.lease().reproduces();
    return original == null ? resolved : reproducer.withOriginalAddress(resolved, original);
  }

  /**
   * Runs the steps from building on. They can be repeated in one workspace, as a second attempt
   * attaches to the build's job instead of starting another.
   */
  private Ending fromBuilding(Attempt attempt, Resolver.Resolved resolved) throws IOException {
    attempt.enter(BuildState.BUILDING);
    BuiltSdk built = resolved.engine().build(resolved.work(), resolved.lock());
    String original = attempt.lease().reproduces();
    return original == null
        ? fromTesting(attempt, resolved, new KeptOutputs.Output(attempt.lease().runId(), built))
        : reproducer.compare(attempt, resolved, built, original);
  }

  /**
   * Tests and signs an output. If the tests fail and a waiver could save it, the output is kept.
   */
  private Ending fromTesting(Attempt attempt, Resolver.Resolved resolved, KeptOutputs.Output output)
      throws IOException {
    try {
      Ending signed = testAndSign(attempt, resolved, output);
      kept.discard(resolved.work(), resolved.lock());
      return signed;
    } catch (BuildFailure failure) {
      kept.discard(resolved.work(), resolved.lock());
      if (failure.code() == FailureCode.TEST_FAILED && !forbidsWaivers(resolved.work())) {
        kept.keep(resolved.work(), resolved.lock(), output);
      }
      throw failure;
    }
  }

  private Ending testAndSign(Attempt attempt, Resolver.Resolved resolved, KeptOutputs.Output output)
      throws IOException {
    Assignment work = resolved.work();

    attempt.enter(BuildState.TESTING);
    if (attempt.lease().earlier() != null) {
      cleaner.removeJobs(work.id()); // An earlier attempt may have left its test running.
    }
    InspectedSdk inspected = inspector.inspect(work, output.sdk());
    Digest testerImage = tester.image();
    TestReport tests = tester.test(work, output.sdk(), testerImage);
    // The project may have changed its mind since it took the request.
    if (!tests.waived().isEmpty() && forbidsWaivers(work)) {
      throw new BuildFailure(
          FailureCode.TEST_FAILED,
          "The SDK failed "
              + String.join(" and ", tests.waived())
              + ", and the project forbids waivers",
          "Nothing was published. The build's log has every check's output.");
    }

    ImageAssembler.Assembled image =
        wantsImage(attempt)
            ? images.assemble(work, output.sdk().installer(), tests.waived())
            : null;

    attempt.enter(BuildState.SIGNING);
    return signer.sign(
        new Provenance.Run(
            attempt.lease().runId(),
            UUID.randomUUID().toString(),
            work,
            resolved.lock(),
            tests,
            testerImage,
            attempt.startedAt(),
            output.buildId()),
        inspected,
        image);
  }

  private static boolean wantsImage(Attempt attempt) {
    Lease lease = attempt.lease();
    return lease.reproduces() == null && lease.spec().companions().contains(Companion.CONTAINER);
  }

  private boolean forbidsWaivers(Assignment work) {
    return projects.named(work.spec().project()).forbidWaivers();
  }
}
