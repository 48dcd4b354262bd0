package io.sdkfactory.task;

import static io.sdkfactory.task.FakeWorker.lockAt;
import static io.sdkfactory.task.FakeWorker.pinAt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.engine.Progress;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.access.Scope;
import io.sdkfactory.testing.Shelf;
import io.sdkfactory.testing.Specs;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What becomes of a run, and of the builds that share it, when its worker dies. */
@QuarkusTest
class RestartsTest {
  @Inject Builds builds;
  @Inject BuildQueue queue;
  @Inject Catalogue catalogue;
  @Inject FakeWorker worker;

  private final String project = Shelf.newProject();

  @BeforeEach
  void emptyTheQueue() {
    worker.emptyTheQueue();
  }

  private String submit(String fields) {
    return builds
        .submit(
            Specs.request("{distro: poky, project: %s, %s}".formatted(project, fields)),
            Caller.service("test"))
        .get(0)
        .id();
  }

  private Build build(String id) {
    return builds.find(id).orElseThrow();
  }

  private Lease claim() {
    return queue.claim(FakeWorker.FRESH).orElseThrow();
  }

  private Lease startFloatingAtOne() {
    submit("");
    Lease floating = claim();
    queue.begin(floating);
    queue.resolved(floating, lockAt(1));
    return floating;
  }

  private String joinPinnedAtOne() {
    String pinned = submit(pinAt(1));
    Lease joining = claim();
    queue.finish(joining, queue.resolved(joining, lockAt(1)).orElseThrow());
    return pinned;
  }

  @Test
  void aPinnedBuildThatHadJoinedKeepsItsCommit() throws IOException {
    Lease floating = startFloatingAtOne();
    String pinned = joinPinnedAtOne();
    worker.loseLease(floating);

    Lease again = claim();
    queue.begin(again);
    queue.resolved(again, lockAt(2));
    queue.finish(again, worker.built(again, lockAt(2), true));
    String own = worker.resolve(1).finish(true);

    assertThat(build(pinned).sdkId()).isEqualTo(own).isNotEqualTo(build(floating.runId()).sdkId());
    assertThat(
            catalogue
                .latest(Scope.EVERYTHING, build(pinned).spec().digest(), false)
                .orElseThrow()
                .lock())
        .isEqualTo(lockAt(1));
  }

  @Test
  void publicationChecksEveryBuildsPins() throws IOException {
    Lease floating = startFloatingAtOne();
    String pinned = joinPinnedAtOne();

    queue.finish(floating, worker.built(floating, lockAt(2), true));

    assertThat(build(pinned).error().code()).isEqualTo("lock-unsatisfiable");
    assertThat(catalogue.latest(Scope.EVERYTHING, build(pinned).spec().digest(), true)).isEmpty();
  }

  @Test
  void aWorkerThatEndsAfterItsSuccessorPublishesNothing() throws IOException {
    Lease lost = startFloatingAtOne();
    worker.loseLease(lost);
    Lease successor = claim();
    Ending.Built timely = worker.built(successor, lockAt(1), true);
    queue.finish(successor, timely);

    assertThat(queue.finish(lost, worker.built(lost, lockAt(1), true))).isFalse();
    assertThat(build(lost.runId()).sdkId()).isEqualTo(timely.sdk().id());
  }

  @Test
  void onlyDeathsWithNoProgressBetweenThemAddUp() {
    submit("");
    Lease lease = claim();
    List<Integer> faults = new ArrayList<>();
    for (String place :
        List.of(
            "RESOLVING 0", "FETCHING 0", "BUILDING 5", "BUILDING 9", "BUILDING 9", "FETCHING 70")) {
      queue.renew(
          lease,
          BuildState.valueOf(place.split(" ", 2)[0]),
          new Progress(Integer.parseInt(place.split(" ", 2)[1]), 99, null));
      worker.loseLease(lease);
      lease = claim();
      faults.add(lease.faults());
    }

    assertThat(faults).containsExactly(1, 1, 1, 1, 2, 3);
  }

  @Test
  void oneAttemptsFailureSkipsNoOthersHeartbeat() {
    List<Integer> reached = new ArrayList<>();

    assertThatThrownBy(() -> Workers.forEach(List.of(1, 0, 2), divisor -> reached.add(2 / divisor)))
        .isInstanceOf(ArithmeticException.class);
    assertThat(reached).containsExactly(2, 1);
  }
}
