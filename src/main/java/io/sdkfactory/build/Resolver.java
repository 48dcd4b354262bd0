package io.sdkfactory.build;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.Assignments;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.Engine;
import io.sdkfactory.engine.Engines;
import io.sdkfactory.spec.Lock;
import io.sdkfactory.spec.Spec;
import jakarta.inject.Singleton;
import java.io.IOException;

/** Pins a run's inputs, in agreement with its own lock and with the rest of its group. */
@Singleton
final class Resolver {
  private static final int MAX_ROUNDS = 3;

  private final Assignments assignments;
  private final Engines engines;
  private final Groups groups;
  private final Catalogue catalogue;

  Resolver(Assignments assignments, Engines engines, Groups groups, Catalogue catalogue) {
    this.assignments = assignments;
    this.engines = engines;
    this.groups = groups;
    this.catalogue = catalogue;
  }

  /** An assignment whose workspace is ready for the engine's next step. */
  record Resolved(Engine engine, Assignment work, Lock lock) {}

  /** Takes up what an earlier attempt resolved. */
  Resolved resume(Attempt attempt, Lease.Earlier earlier) throws IOException {
    Lease lease = attempt.lease();
    Lock lock = requireNonNull(earlier.lock());
    Assignment work =
        assignments.resume(
            earlier.workspace(),
            lease.spec(),
            lease.caches(),
            lock,
            attempt::log,
            attempt::report,
            attempt.stop());
    return new Resolved(engines.of(work.template()), isolated(work, lease), lock);
  }

  /**
   * Resolves the spec. It starts again if another build of the group fixed a branch at a different
   * commit in the meantime.
   */
  Resolved resolve(Attempt attempt, String workspace) throws IOException {
    Lease lease = attempt.lease();
    Spec spec = lease.spec();
    Lock settled = groups.settle(lease.groupId(), Lock.EMPTY);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Assignment created =
          assignments.create(
              workspace,
              spec,
              lease.caches(),
              spec.pins().withCommitsOf(settled),
              attempt::log,
              attempt::report,
              attempt.stop());
      Assignment work = isolated(created, lease);
      Engine engine = engines.of(work.template());
      Lock lock =
          engine.resolve(
              work,
              checkedOut ->
                  catalogue.lockBuiltFromCheckout(spec.inputDigest(checkedOut), lease.caches()));
      PinChecks.requireMet(spec.pins(), lock);
      settled = groups.settle(lease.groupId(), lock);
      if (PinChecks.agree(settled, lock)) {
        return new Resolved(engine, work, lock);
      }
      attempt.note("a branch has moved; resolving again at the group's commits");
    }
    throw BuildFailure.lockUnsatisfiable(
        "this build cannot take the commits that the rest of its group has");
  }

  private static Assignment isolated(Assignment work, Lease lease) {
    return lease.reproduces() == null ? work : work.fromScratch();
  }
}
