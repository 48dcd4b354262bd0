package io.sdkfactory.task.kind;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.device.Devices;
import io.sdkfactory.core.root.Installed;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.Assignments;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.Engine;
import io.sdkfactory.engine.Engines;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.engine.Maker;
import io.sdkfactory.engine.Workspaces;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.task.Attempt;
import io.sdkfactory.task.BuildState;
import io.sdkfactory.task.Groups;
import io.sdkfactory.task.Lease;
import io.sdkfactory.task.PinChecks;
import io.sdkfactory.task.TaskKind;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Pins a run's inputs, in agreement with its own lock and with the rest of its group. */
@Singleton
record Resolver(
    Assignments assignments,
    Workspaces workspaces,
    Engines engines,
    Groups groups,
    Bases bases,
    BaseFiles baseFiles,
    Packing packing,
    Catalogue catalogue,
    Devices devices) {
  private static final int MAX_ROUNDS = 3;

  /** Takes up an earlier attempt's build step, if that is still running or has succeeded. */
  Optional<Resolved> resume(Attempt attempt, UnaryOperator<Assignment> isolate) throws IOException {
    Lease lease = attempt.lease();
    Lease.Earlier earlier = lease.earlier();
    if (earlier == null || !workspaces.isResumable(earlier.workspace())) {
      return Optional.empty();
    }
    Lock lock = requireNonNull(earlier.lock());
    Spec asked = lease.spec();
    Derivation plan = bases.of(asked.withLock(asked.pins().withBase(lock.base())), lease.caches());
    Assignment work =
        assignments.resume(plan.spec().withLock(asked.lock()), lock, attempt.carryOn(earlier));
    return Optional.of(
        new Resolved(
            engines.of(work.template()),
            packing,
            withBase(isolate.apply(work), plan),
            lock,
            plan.base()));
  }

  /**
   * Resolves the spec. It starts again if another build of the group fixed a branch at a different
   * commit in the meantime. It returns nothing if this lane is too quick for what is to be done.
   */
  Optional<Resolved> resolve(Attempt attempt, Derivation plan, UnaryOperator<Assignment> isolate)
      throws IOException {
    Assignments.Setting setting = attempt.begin().with(plan.caches());
    attempt.enter(BuildState.RESOLVING);
    Lease lease = attempt.lease();
    Spec spec = plan.spec();
    Sdk base = plan.base();
    Lock settled = groups.settle(lease.groupId(), Lock.EMPTY);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Assignment work =
          withBase(
              isolate
                  .apply(assignments.create(spec, plan.pins().withCommitsOf(settled), setting))
                  .withDevice(deviceOf(spec, lease)),
              plan);
      Engine engine = engines.of(work.template());
      Optional<Maker> quick = engine.quickWay(work);
      if (quick.isEmpty() && lease.kind().hasOwnLane()) {
        return Optional.empty();
      }
      Maker maker = quick.orElse(engine);
      UnaryOperator<Lock> based = lock -> lock.withBase(base == null ? null : base.id());
      Lock lock =
          based.apply(
              maker.resolve(
                  work,
                  checkedOut ->
                      catalogue.lockBuiltFromCheckout(
                          spec.inputDigest(based.apply(checkedOut)), plan.caches())));
      PinChecks.requireMet(spec.pins(), lock);
      settled = groups.settle(lease.groupId(), lock);
      if (PinChecks.agree(settled.yocto(), lock.yocto())) {
        return Optional.of(new Resolved(maker, packing, work, lock, base));
      }
      attempt.note("a branch has moved; resolving again at the group's commits");
    }
    throw BuildFailure.lockUnsatisfiable(
        "this build cannot take the commits that the rest of its group has");
  }

  /** A whole lock has every version already, and outlives the device's record. */
  private List<Installed> deviceOf(Spec spec, Lease lease) throws IOException {
    String name = spec.debian().device();
    if (name == null || lease.kind() == TaskKind.REPRODUCE || spec.pins().scripts() != null) {
      return List.of();
    }
    List<Installed> packages = devices.packagesOf(spec.project(), name);
    if (packages.isEmpty()) {
      throw new BuildFailure(
          FailureCode.UNFIT_DEVICE,
          "The project %s has no device %s whose packages are known"
              .formatted(spec.project(), name),
          "An admin records one with 'sdk-factory devices add'.");
    }
    return packages;
  }

  private Assignment withBase(Assignment work, Derivation plan) throws IOException {
    Sdk base = plan.base();
    return base == null
        ? work
        : baseFiles.handOver(work, plan.line(), plan.mayExtendBase() && packing.canExtend(base));
  }
}
