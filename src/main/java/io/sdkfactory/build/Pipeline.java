package io.sdkfactory.build;

import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuiltSdk;
import io.sdkfactory.engine.SdkTester;
import io.sdkfactory.engine.TestReport;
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

  Pipeline(
      Resolver resolver,
      BuildQueue queue,
      SdkInspector inspector,
      SdkTester tester,
      SdkSigner signer,
      Keys keys) {
    this.resolver = resolver;
    this.queue = queue;
    this.inspector = inspector;
    this.tester = tester;
    this.signer = signer;
    this.keys = keys;
  }

  Ending run(Attempt attempt) throws IOException {
    attempt.enter(BuildState.RESOLVING);
    Resolver.Resolved resolved = resolver.resolve(attempt);
    Assignment work = resolved.work();
    Lock lock = resolved.lock();
    Optional<Ending> nothingToBuild = queue.resolved(attempt.lease(), lock);
    if (nothingToBuild.isPresent()) {
      return nothingToBuild.get();
    }
    // Fail now, not hours later, if there is nothing to test or sign with.
    tester.image();
    keys.current();

    attempt.enter(BuildState.FETCHING);
    resolved.engine().fetch(work, lock);

    attempt.enter(BuildState.BUILDING);
    BuiltSdk built = resolved.engine().build(work, lock);

    attempt.enter(BuildState.TESTING);
    InspectedSdk inspected = inspector.inspect(work, built);
    Digest testerImage = tester.image();
    TestReport tests = tester.test(work, built, testerImage);

    attempt.enter(BuildState.SIGNING);
    return signer.sign(
        new Provenance.Run(
            UUID.randomUUID().toString(), work, lock, tests, testerImage, attempt.startedAt()),
        inspected);
  }
}
