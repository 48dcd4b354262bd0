package io.sdkfactory.build;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.engine.Progress;
import io.sdkfactory.testing.Shelf;
import io.sdkfactory.testing.Specs;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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
  @Inject Builds builds;
  @Inject BuildQueue queue;
  @Inject BuildRows rows;
  @Inject Catalogue catalogue;
  @Inject Shelf shelf;

  @BeforeEach
  void emptyTheQueue() {
    QuarkusTransaction.requiringNew()
        .run(() -> rows.update("state = ?1, leaseExpiresAt = null", BuildState.CANCELLED));
  }

  private String submit() {
    return builds
        .submit(Specs.request("{distro: poky, project: " + Shelf.newProject() + "}"), "test")
        .id();
  }

  private Lease claim() {
    return queue.claim(Set.of()).orElseThrow();
  }

  private Build build(String id) {
    return builds.find(id).orElseThrow();
  }

  private void letLapse(Lease lease) {
    QuarkusTransaction.requiringNew()
        .run(() -> rows.findById(lease.buildId()).leaseExpiresAt = Instant.EPOCH);
  }

  private Ending.Built built(Lease lease) throws IOException {
    return new Ending.Built(shelf.make(lease.spec(), true), List.of());
  }

  @Test
  void buildsStartInOrderAndShowTheirPlace() {
    String first = submit();
    String second = submit();
    assertThat(build(second).queuePosition()).isEqualTo(2);

    assertThat(claim().buildId()).isEqualTo(first);

    assertThat(build(first).queuePosition()).isNull();
    assertThat(build(second).queuePosition()).isEqualTo(1);
  }

  @Test
  void workersThatClaimAtOnceNeverShareABuild() throws Exception {
    List<String> submitted = Stream.generate(this::submit).limit(6).toList();
    ExecutorService workers = Executors.newFixedThreadPool(8);
    List<String> claimed = new ArrayList<>();

    for (Future<Optional<Lease>> lease :
        workers.invokeAll(
            Collections.<Callable<Optional<Lease>>>nCopies(16, () -> queue.claim(Set.of())))) {
      lease.get().map(Lease::buildId).ifPresent(claimed::add);
    }
    workers.shutdown();

    assertThat(claimed).containsExactlyInAnyOrderElementsOf(submitted);
  }

  @Test
  void aWorkerThatLostItsLeaseCanNeitherGoOnNorPublish() throws IOException {
    String id = submit();
    Lease lost = claim();
    assertThat(queue.claim(Set.of())).isEmpty();
    letLapse(lost);
    Lease successor = claim();
    Ending.Built late = built(lost);

    assertThat(queue.renew(lost, BuildState.SIGNING, Progress.NONE)).isFalse();
    queue.finish(lost, late);

    assertThat(catalogue.find(late.sdk().id())).isEmpty();
    assertThat(successor.lostAttempts()).isEqualTo(1);
    Ending.Built timely = built(successor);
    queue.finish(successor, timely);
    assertThat(build(id).sdkId()).isEqualTo(timely.sdk().id());
    assertThat(catalogue.find(timely.sdk().id())).contains(timely.sdk());
  }

  @Test
  void aCancelThatWasAcceptedBeatsPublication() throws IOException {
    String id = submit();
    Lease lease = claim();
    Ending.Built built = built(lease);

    assertThat(builds.cancel(id).orElseThrow().state()).isEqualTo(BuildState.RESOLVING);
    queue.finish(lease, built);

    assertThat(build(id).state()).isEqualTo(BuildState.CANCELLED);
    assertThat(catalogue.find(built.sdk().id())).isEmpty();
  }

  @Test
  void aBuildStoppedByShutdownGoesBackWithoutBlame() {
    String id = submit();

    queue.finish(claim(), new Ending.Stopped());

    assertThat(build(id).state()).isEqualTo(BuildState.QUEUED);
    assertThat(claim().lostAttempts()).isZero();
  }

  @Test
  void aSpecThatReusesAnotherSpecsSdkHasItAsItsLatest() throws IOException {
    String sdkId = shelf.publish("{distro: poky, project: " + Shelf.newProject() + "}", true);
    String id = submit();

    queue.finish(claim(), new Ending.Reused(sdkId));

    assertThat(build(id).reused()).isTrue();
    assertThat(catalogue.latest(build(id).spec().digest(), false).map(Sdk::id)).contains(sdkId);
  }
}
