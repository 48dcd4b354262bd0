package io.sdkfactory.task.kind;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.artifact.image.ImageAssembler;
import io.sdkfactory.catalogue.evidence.Provenance;
import io.sdkfactory.core.Digest;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.engine.Workspace;
import io.sdkfactory.engine.check.SdkTester;
import io.sdkfactory.engine.check.TestReport;
import io.sdkfactory.engine.spec.Companion;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.platform.access.Projects;
import io.sdkfactory.platform.signing.Keys;
import io.sdkfactory.task.Attempt;
import io.sdkfactory.task.BuildQueue;
import io.sdkfactory.task.BuildState;
import io.sdkfactory.task.Ending;
import io.sdkfactory.task.Lease;
import io.sdkfactory.task.Task;
import io.sdkfactory.task.TaskKind;
import io.sdkfactory.task.kind.KeptOutputs.Output;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;

/** Builds an SDK, unless one with the same inputs exists, then tests and signs it. */
@Singleton
record BuildSdk(
    Bases bases,
    Resolver resolver,
    BuildQueue queue,
    KeptOutputs kept,
    SdkInspector inspector,
    SdkTester tester,
    InstalledTrees trees,
    ImageAssembler images,
    SdkSigner signer,
    Sidework sidework,
    Keys keys,
    Projects projects)
    implements Task {
  @Override
  public TaskKind kind() {
    return TaskKind.BUILD;
  }

  @Override
  public Ending run(Attempt attempt) throws IOException {
    Optional<Resolved> underWay = resolver.resume(attempt, UnaryOperator.identity());
    if (underWay.isPresent()) {
      return publish(attempt, underWay.get(), build(attempt, underWay.get()));
    }
    Derivation plan = bases.of(attempt.lease().spec(), attempt.lease().caches());
    if (!attempt.lease().force() && bases.suffices(plan)) {
      return new Ending.Reused(requireNonNull(plan.base()).id());
    }
    Resolved resolved = resolver.resolve(attempt, plan, UnaryOperator.identity()).orElse(null);
    if (resolved == null) {
      return new Ending.NeedsWorker();
    }
    Lease lease = attempt.lease().withSpec(plan.spec()).withCaches(plan.caches());
    Optional<Ending> nothingToBuild = queue.resolved(lease, resolved.lock());
    if (nothingToBuild.isPresent()) {
      return nothingToBuild.get();
    }
    requireMeansToFinish(resolved.work().spec());
    Optional<Output> earlier = attempt.lease().force() ? Optional.empty() : kept.restore(resolved);
    if (earlier.isPresent()) {
      attempt.note("testing what build " + earlier.get().buildId() + " made again");
      return publish(attempt, resolved, earlier.get());
    }
    resolved.fetch(attempt);
    return publish(attempt, resolved, build(attempt, resolved));
  }

  /** Fails now, not hours later, if there is nothing to test or sign with. */
  private void requireMeansToFinish(Spec spec) throws IOException {
    tester.image();
    keys.current();
    if (spec.companions().contains(Companion.CONTAINER)) {
      images.requireBase();
    }
  }

  private static Output build(Attempt attempt, Resolved resolved) throws IOException {
    return new Output(attempt.lease().runId(), resolved.build(attempt));
  }

  /** An output that a waiver could save is kept. Any other failure leaves what was kept alone. */
  private Ending publish(Attempt attempt, Resolved resolved, Output output) throws IOException {
    CompletableFuture<Sidework.Made> beside = sidework.start(resolved, output.sdk());
    try {
      Ending signed = testAndSign(attempt, resolved, output, beside);
      kept.discard(resolved);
      return signed;
    } catch (BuildFailure failure) {
      if (failure.code() == FailureCode.TEST_FAILED && !forbidsWaivers(resolved.work())) {
        kept.keep(resolved, output);
      }
      throw failure;
    } finally {
      beside.cancel(false);
    }
  }

  private Ending testAndSign(
      Attempt attempt, Resolved resolved, Output output, CompletableFuture<Sidework.Made> beside)
      throws IOException {
    Assignment work = resolved.work();
    attempt.enter(BuildState.TESTING);
    attempt.removeEarlierJobs();
    InspectedSdk inspected = inspector.inspect(work, output.sdk());
    Sdk base = resolved.base();
    if (base != null) {
      bases.requireUnchanged(base, inspected.packages());
    }
    Digest testerImage = tester.image();
    Workspace bench = trees.benchFor(work, output.sdk(), base);
    TestReport own = tester.test(work, bench, output.sdk(), testerImage);
    TestReport tests = base == null ? own : own.withLibrariesOf(base.tests());
    trees.keep(bench, output.sdk());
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
        work.spec().companions().contains(Companion.CONTAINER)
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
            output.buildId(),
            base),
        inspected,
        image,
        beside::join);
  }

  private boolean forbidsWaivers(Assignment work) {
    return projects.named(work.spec().project()).forbidWaivers();
  }
}
