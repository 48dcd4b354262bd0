package io.sdkfactory.task;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.Progress;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.access.Scope;
import io.sdkfactory.testing.Shelf;
import io.sdkfactory.testing.Specs;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class BuildQueueTest {
  private static final Caller TESTER = Caller.service("test");

  @Inject Builds builds;
  @Inject BuildQueue queue;
  @Inject RunRows runs;
  @Inject Groups groups;
  @Inject Catalogue catalogue;
  @Inject Shelf shelf;
  @Inject FakeWorker worker;

  private final String spec = "{distro: poky, project: " + Shelf.newProject() + "}";
  private final Lock inputs = lockAt("1");

  @BeforeEach
  void emptyTheQueue() {
    worker.emptyTheQueue();
  }

  private static Lock lockAt(String digit) {
    return Specs.of(
            "{distro: poky, lock: {repositories: {poky: {commit: " + digit.repeat(40) + "}}}}")
        .lock();
  }

  private String submit(String text) {
    return builds.submit(Specs.request(text), TESTER).get(0).id();
  }

  private String submitAnother() {
    return submit("{distro: poky, project: " + Shelf.newProject() + "}");
  }

  private Lease claim() {
    return queue.claim(FakeWorker.FRESH).orElseThrow();
  }

  private Build build(String id) {
    return builds.find(id).orElseThrow();
  }

  private boolean mayGoOn(Lease lease) {
    return queue.renew(lease, BuildState.BUILDING, Progress.NONE) == BuildQueue.Renewal.GO_ON;
  }

  private Ending.Built built(Lease lease) throws IOException {
    return new Ending.Built(shelf.make(lease.spec(), true), List.of(), Map.of());
  }

  private static <T> List<T> atOnce(int times, Callable<T> task) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(8);
    List<T> results = new ArrayList<>();
    for (Future<T> result : threads.invokeAll(Collections.nCopies(times, task))) {
      results.add(result.get());
    }
    threads.shutdown();
    return results;
  }

  @Test
  void buildsStartInOrderAndShowTheirPlace() {
    String first = submitAnother();
    String second = submitAnother();
    assertThat(build(second).queuePosition()).isEqualTo(2);

    assertThat(claim().runId()).isEqualTo(first);

    assertThat(build(first).queuePosition()).isNull();
    assertThat(build(second).queuePosition()).isEqualTo(1);
  }

  @Test
  void projectsTakeTurnsHoweverMuchOneHasQueued() {
    List<String> flood =
        Stream.of("a", "b", "c")
            .map(machine -> submit(spec.replace("}", ", machine: " + machine + "}")))
            .toList();
    String latecomer = submitAnother();
    assertThat(build(latecomer).queuePosition()).isEqualTo(2);

    List<String> order = new ArrayList<>();
    for (int turn = 0; turn < 4; turn++) {
      Lease lease = claim();
      order.add(lease.runId());
      queue.finish(lease, new Ending.Failed(BuildError.of(BuildFailure.badOutput("none"))));
    }

    assertThat(order).containsExactly(flood.get(0), latecomer, flood.get(1), flood.get(2));
  }

  @Test
  void aBuildUnderWayIsLeftForAWhileToAWorkerThatCanAttachToIt() {
    String id = submit(spec);
    Lease first = claim();
    queue.begin(first);
    mayGoOn(first);
    queue.finish(first, new Ending.Stopped());

    assertThat(queue.claim(FakeWorker.FRESH)).isEmpty();
    Lease second =
        queue
            .claim(new BuildQueue.Worker(TaskKind.OF_BUILDS, Set.of(), id::equals, false))
            .orElseThrow();

    assertThat(second.earlier().workspace()).isEqualTo(id);
    assertThat(second.faults()).isZero();
    assertThat(build(id).state()).isEqualTo(BuildState.BUILDING);
  }

  @Test
  void aWorkerThatIsShortOfDiskStartsNothing() {
    submit(spec);

    assertThat(
            queue.claim(
                new BuildQueue.Worker(TaskKind.OF_BUILDS, Set.of(), workspace -> false, false)))
        .isEmpty();
  }

  @Test
  void workersThatClaimAtOnceNeverGetTheSameRun() throws Exception {
    List<String> submitted = Stream.generate(this::submitAnother).limit(6).toList();

    List<Optional<Lease>> claims = atOnce(16, () -> queue.claim(FakeWorker.FRESH));

    assertThat(claims.stream().flatMap(Optional::stream).map(Lease::runId))
        .containsExactlyInAnyOrderElementsOf(submitted);
  }

  @Test
  void aWorkerThatLostItsLeaseCanNeitherGoOnNorPublish() throws IOException {
    String id = submit(spec);
    Lease lost = claim();
    assertThat(queue.claim(FakeWorker.FRESH)).isEmpty();
    QuarkusTransaction.requiringNew().run(() -> runs.findById(id).leaseExpiresAt = Instant.EPOCH);
    Lease successor = claim();
    Ending.Built late = built(lost);

    assertThat(mayGoOn(lost)).isFalse();
    queue.finish(lost, late);

    assertThat(catalogue.find(late.sdk().id())).isEmpty();
    assertThat(successor.faults()).isEqualTo(1);
    Ending.Built timely = built(successor);
    queue.finish(successor, timely);
    assertThat(build(id).sdkId()).isEqualTo(timely.sdk().id());
    assertThat(catalogue.find(timely.sdk().id())).contains(timely.sdk());
  }

  @Test
  void aCancelThatWasAcceptedBeatsPublication() throws IOException {
    String id = submit(spec);
    Lease lease = claim();
    Ending.Built built = built(lease);

    assertThat(builds.cancel(id, TESTER).state()).isEqualTo(BuildState.RESOLVING);
    queue.finish(lease, built);

    assertThat(build(id).state()).isEqualTo(BuildState.CANCELLED);
    assertThat(catalogue.find(built.sdk().id())).isEmpty();
  }

  @Test
  void aRunStoppedByShutdownGoesBackWithoutBlame() {
    String id = submit(spec);

    queue.finish(claim(), new Ending.Stopped());

    assertThat(build(id).state()).isEqualTo(BuildState.QUEUED);
    assertThat(claim().faults()).isZero();
  }

  @Test
  void aSpecThatReusesAnotherSpecsSdkHasItAsItsLatest() throws IOException {
    Sdk published = catalogue.find(shelf.publish(spec, true)).orElseThrow();
    String id =
        submit(
            spec.replace("}", ", lock: {repositories: {poky: {commit: " + "a".repeat(40) + "}}}}"));
    Lease lease = claim();

    queue.finish(lease, queue.resolved(lease, published.lock()).orElseThrow());

    assertThat(build(id).reused()).isTrue();
    assertThat(build(id).lock()).isEqualTo(published.lock());
    assertThat(catalogue.latest(Scope.EVERYTHING, build(id).spec().digest(), false))
        .contains(published);
  }

  @Test
  void equalRequestsThatWaitShareOneRun() throws Exception {
    List<String> ids = atOnce(50, () -> submit(spec));
    Lease lease = claim();
    assertThat(queue.claim(FakeWorker.FRESH)).isEmpty();

    queue.finish(lease, built(lease));

    assertThat(ids.stream().map(id -> build(id).sdkId()).distinct()).singleElement().isNotNull();
    assertThat(ids).filteredOn(id -> !build(id).reused()).containsExactly(lease.runId());
  }

  @Test
  void aLaterRequestResolvesForItselfAndJoinsOnlyOnEqualInputs() throws IOException {
    submit(spec);
    Lease first = claim();
    assertThat(queue.resolved(first, inputs)).isEmpty();

    String afterAPush = submit(spec);
    assertThat(queue.resolved(claim(), lockAt("2"))).isEmpty();
    String unchanged = submit(spec);
    Lease joining = claim();
    queue.finish(joining, queue.resolved(joining, inputs).orElseThrow());
    Ending.Built built = built(first);
    queue.finish(first, built);

    assertThat(build(unchanged).sdkId()).isEqualTo(built.sdk().id());
    assertThat(build(afterAPush).state()).isEqualTo(BuildState.RESOLVING);
  }

  @Test
  void aForcedRequestNeitherSharesNorJoins() {
    submit(spec);
    submit(spec.replace("}", ", force: true}"));

    assertThat(queue.resolved(claim(), inputs)).isEmpty();
    assertThat(queue.resolved(claim(), inputs)).isEmpty();
  }

  @Test
  void aSharedRunStopsOnlyWithItsLastBuild() {
    String mine = submit(spec);
    String theirs = submit(spec);
    Lease lease = claim();

    assertThat(builds.cancel(mine, TESTER).state()).isEqualTo(BuildState.CANCELLED);
    assertThat(mayGoOn(lease)).isTrue();
    assertThat(build(theirs).state()).isEqualTo(BuildState.BUILDING);

    builds.cancel(theirs, TESTER);
    assertThat(mayGoOn(lease)).isFalse();
  }

  @Test
  void theFirstOfAGroupToResolveFixesItsCommits() {
    submit(spec.replace("}", ", machine: [a, b]}"));
    String group = claim().groupId();

    assertThat(PinChecks.agree(groups.settle(group, lockAt("1")).yocto(), lockAt("1").yocto()))
        .isTrue();
    Lock settled = groups.settle(claim().groupId(), lockAt("2"));

    assertThat(PinChecks.agree(settled.yocto(), lockAt("2").yocto())).isFalse();
    assertThat(settled.yocto().repositories()).isEqualTo(lockAt("1").yocto().repositories());
  }

  @Test
  void aPreviewThatFindsWorkPutsTheRunBackAndCountsAsNoAttempt() {
    String id = submit(spec);
    Lease preview = queue.claimPreview(Set.of()).orElseThrow();
    queue.begin(preview);

    queue.finish(preview, queue.resolved(preview, inputs).orElseThrow());

    assertThat(builds.find(id).orElseThrow().queuePosition()).isEqualTo(1);
    assertThat(queue.claimPreview(Set.of())).isEmpty();
    Lease lease = queue.claim(FakeWorker.FRESH).orElseThrow();
    assertThat(lease.tries()).isEqualTo(1);
    assertThat(queue.resolved(lease, inputs)).isEmpty();
  }

  @Test
  void resolvingAheadIsNoTurn() {
    submit(spec);
    Lease running = claim();
    queue.begin(running);
    submit(spec.replace("}", ", machine: next}"));
    String waiting = submitAnother();
    for (int each = 0; each < 2; each++) {
      Lease preview = queue.claimPreview(Set.of()).orElseThrow();
      queue.begin(preview);
      queue.finish(preview, queue.resolved(preview, inputs).orElseThrow());
    }
    assertThat(build(waiting).queuePosition()).isEqualTo(1);

    queue.finish(running, new Ending.Failed(BuildError.of(BuildFailure.badOutput("none"))));

    assertThat(claim().runId()).isEqualTo(waiting);
  }

  @Test
  void aPreviewEndsARunWhoseSdkExists() throws IOException {
    submit(spec);
    worker.resolve(1).finish(true);
    submit(spec.replace("}", ", force: true}"));
    String id = submit(spec);

    Lease preview = queue.claimPreview(Set.of()).orElseThrow();
    queue.finish(preview, queue.resolved(preview, FakeWorker.lockAt(1)).orElseThrow());

    assertThat(builds.find(id).orElseThrow().reused()).isTrue();
  }

  @Test
  void aPreviewThatDiedIsTakenOverWithoutAWorker() {
    String id = submit(spec);
    worker.loseLease(queue.claimPreview(Set.of()).orElseThrow());

    assertThat(queue.claimPreview(Set.of()).map(Lease::runId)).contains(id);
  }
}
