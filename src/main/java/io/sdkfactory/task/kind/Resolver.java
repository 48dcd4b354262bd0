package io.sdkfactory.task.kind;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.Assignments;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.Engine;
import io.sdkfactory.engine.Engines;
import io.sdkfactory.engine.Workspaces;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.task.Attempt;
import io.sdkfactory.task.BuildState;
import io.sdkfactory.task.Groups;
import io.sdkfactory.task.Lease;
import io.sdkfactory.task.PinChecks;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Pins a run's inputs, in agreement with its own lock and with the rest of its group. */
@Singleton
record Resolver(
    Assignments assignments,
    Workspaces workspaces,
    Engines engines,
    Groups groups,
    Catalogue catalogue) {
  private static final int MAX_ROUNDS = 3;

  /** Takes up an earlier attempt's build step, if that is still running or has succeeded. */
  Optional<Resolved> resume(Attempt attempt, UnaryOperator<Assignment> isolate) throws IOException {
    Lease lease = attempt.lease();
    Lease.Earlier earlier = lease.earlier();
    if (earlier == null || !workspaces.isResumable(earlier.workspace())) {
      return Optional.empty();
    }
    Lock lock = requireNonNull(earlier.lock());
    Assignment work = assignments.resume(lease.spec(), lock, attempt.carryOn(earlier));
    return Optional.of(new Resolved(engines.of(work.template()), isolate.apply(work), lock));
  }

  /**
   * Resolves the spec. It starts again if another build of the group fixed a branch at a different
   * commit in the meantime.
   */
  Resolved resolve(Attempt attempt, UnaryOperator<Assignment> isolate) throws IOException {
    Assignments.Setting setting = attempt.begin();
    attempt.enter(BuildState.RESOLVING);
    Lease lease = attempt.lease();
    Spec spec = lease.spec();
    Lock settled = groups.settle(lease.groupId(), Lock.EMPTY);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Assignment work =
          isolate.apply(assignments.create(spec, spec.pins().withCommitsOf(settled), setting));
      Engine engine = engines.of(work.template());
      Lock lock =
          engine.resolve(
              work,
              checkedOut ->
                  catalogue.lockBuiltFromCheckout(spec.inputDigest(checkedOut), lease.caches()));
      PinChecks.requireMet(spec.pins(), lock);
      settled = groups.settle(lease.groupId(), lock);
      if (PinChecks.agree(settled.yocto(), lock.yocto())) {
        return new Resolved(engine, work, lock);
      }
      attempt.note("a branch has moved; resolving again at the group's commits");
    }
    throw BuildFailure.lockUnsatisfiable(
        "this build cannot take the commits that the rest of its group has");
  }
}
