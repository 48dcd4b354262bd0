package io.sdkfactory.build;

import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.BuiltSdk;
import io.sdkfactory.reproduction.Comparer;
import io.sdkfactory.reproduction.Original;
import io.sdkfactory.reproduction.Originals;
import io.sdkfactory.spec.Lock;
import jakarta.inject.Singleton;
import java.io.IOException;

/** The steps that differ when a run reproduces an SDK instead of publishing one. */
@Singleton
final class Reproducer {
  private final Originals originals;
  private final Comparer comparer;

  Reproducer(Originals originals, Comparer comparer) {
    this.originals = originals;
    this.comparer = comparer;
  }

  /** An eSDK has its service's address built in, so the rebuild takes the original's. */
  Resolver.Resolved withOriginalAddress(Resolver.Resolved resolved, String originalId) {
    Lock ours = resolved.lock();
    String address = original(originalId).lock().publicUrl();
    return new Resolver.Resolved(
        resolved.engine(),
        resolved.work(),
        ours.withInstallation(ours.builderImage(), ours.template(), ours.scripts(), address));
  }

  Ending compare(Attempt attempt, Resolver.Resolved resolved, BuiltSdk built, String originalId)
      throws IOException {
    attempt.enter(BuildState.SIGNING);
    return new Ending.Reproduced(
        comparer.compare(
            original(originalId),
            new Comparer.Rebuild(
                attempt.lease().runId(), resolved.work(), resolved.lock(), built.installer())));
  }

  private Original original(String id) {
    return originals
        .withId(id)
        .orElseThrow(
            () ->
                BuildFailure.lockUnsatisfiable(
                    "the SDK " + id + " has been withdrawn or has expired"));
  }
}
