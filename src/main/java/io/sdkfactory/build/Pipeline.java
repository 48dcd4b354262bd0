package io.sdkfactory.build;

import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuiltSdk;
import io.sdkfactory.engine.SdkTester;
import io.sdkfactory.engine.TestReport;
import io.sdkfactory.engine.Workspaces;
import io.sdkfactory.evidence.Provenance;
import io.sdkfactory.signing.Keys;
import io.sdkfactory.spec.Lock;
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
  private final Janitor janitor;

  Pipeline(
      Resolver resolver,
      BuildQueue queue,
      SdkInspector inspector,
      SdkTester tester,
      SdkSigner signer,
      Keys keys,
      Workspaces workspaces,
      Janitor janitor) {
    this.janitor = janitor;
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
      return fromBuilding(attempt, resolver.resume(attempt, earlier));
    }
    String workspace = attempt.begin();
    if (earlier != null) {
      janitor.removeJobs(earlier.workspace());
    }

    attempt.enter(BuildState.RESOLVING);
    Resolver.Resolved resolved = resolver.resolve(attempt, workspace);
    Optional<Ending> nothingToBuild = queue.resolved(attempt.lease(), resolved.lock());
    if (nothingToBuild.isPresent()) {
      return nothingToBuild.get();
    }
    // Fail now, not hours later, if there is nothing to test or sign with.
    tester.image();
    keys.current();

    attempt.enter(BuildState.FETCHING);
    resolved.engine().fetch(resolved.work(), resolved.lock());
    return fromBuilding(attempt, resolved);
  }

  /** All of this can be done again in the same workspace. The build's job runs only once. */
  private Ending fromBuilding(Attempt attempt, Resolver.Resolved resolved) throws IOException {
    Assignment work = resolved.work();
    Lock lock = resolved.lock();

    attempt.enter(BuildState.BUILDING);
    BuiltSdk built = resolved.engine().build(work, lock);

    attempt.enter(BuildState.TESTING);
    if (attempt.lease().earlier() != null) {
      janitor.removeJobs(work.id()); // An earlier attempt may have left its test running.
    }
    InspectedSdk inspected = inspector.inspect(work, built);
    Digest testerImage = tester.image();
    TestReport tests = tester.test(work, built, testerImage);

    attempt.enter(BuildState.SIGNING);
    return signer.sign(
        new Provenance.Run(
            attempt.lease().runId(),
            UUID.randomUUID().toString(),
            work,
            lock,
            tests,
            testerImage,
            attempt.startedAt()),
        inspected);
  }
}
