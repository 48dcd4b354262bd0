package io.sdkfactory.task.kind;

import io.sdkfactory.catalogue.reproduction.Comparer;
import io.sdkfactory.catalogue.reproduction.Original;
import io.sdkfactory.catalogue.reproduction.Originals;
import io.sdkfactory.catalogue.reproduction.Reproductions;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.platform.signing.Keys;
import io.sdkfactory.task.Attempt;
import io.sdkfactory.task.BuildQueue;
import io.sdkfactory.task.BuildState;
import io.sdkfactory.task.Ending;
import io.sdkfactory.task.Lease;
import io.sdkfactory.task.Settlement;
import io.sdkfactory.task.Task;
import io.sdkfactory.task.TaskKind;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;

/** Builds an SDK again from scratch, and signs a verdict on whether it came out the same. */
@Singleton
record Reproduce(
    Bases bases,
    Resolver resolver,
    BuildQueue queue,
    Originals originals,
    Comparer comparer,
    Reproductions reproductions,
    Keys keys)
    implements Task {
  @Override
  public TaskKind kind() {
    return TaskKind.REPRODUCE;
  }

  @Override
  public Ending run(Attempt attempt) throws IOException {
    Original original = original(attempt.lease().subject());
    Resolved resolved = resolver.resume(attempt, Assignment::fromScratch).orElse(null);
    if (resolved == null) {
      Derivation plan = bases.of(attempt.lease().spec(), attempt.lease().caches());
      resolved =
          withOriginOf(
              original, resolver.resolve(attempt, plan, Assignment::fromScratch).orElseThrow());
      queue.recordLock(attempt.lease(), resolved.lock());
      keys.current();
      resolved.fetch(attempt);
    }
    Path installer = resolved.build(attempt).installer();
    attempt.enter(BuildState.SIGNING);
    Comparer.Result result =
        comparer.compare(
            original(original.id()),
            new Comparer.Rebuild(
                attempt.lease().runId(), resolved.work(), resolved.lock(), installer));
    return new Ending.Done(
        "reproduced",
        "signed the verdict '" + result.verdict() + "'",
        run -> attach(run, attempt.lease(), result));
  }

  private boolean attach(Settlement run, Lease lease, Comparer.Result result) {
    if (keys.isRevoked(result.verified().key().hex())) {
      return false;
    }
    reproductions.record(lease.runId(), result);
    run.audit("sdk.reproduced", result.originalId(), result.verdict() + ", ");
    run.answerWith(result.verdict());
    return true;
  }

  /** An eSDK has its service's address built in, and a derived SDK its base's packages. */
  private static Resolved withOriginOf(Original original, Resolved resolved) {
    Lock ours = resolved.lock();
    return resolved.withLock(
        ours.withBase(original.lock().base())
            .withYocto(ours.yocto().withPublicUrl(original.lock().yocto().publicUrl())));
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
