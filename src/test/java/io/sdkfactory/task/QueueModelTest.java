package io.sdkfactory.task;

import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.testing.Shelf;
import jakarta.inject.Inject;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random histories of the queue and two channels. {@code -Dmodel.seeds=N} tries more of them. */
@QuarkusTest
class QueueModelTest {
  private static final int EVENTS = 250;

  @Inject Builds builds;
  @Inject BuildQueue queue;
  @Inject Groups groups;
  @Inject Catalogue catalogue;
  @Inject FakeWorker worker;
  @Inject Shelf shelf;

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("model.seeds", 3));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyBuildGetsAnSdkThatItCouldHaveAskedFor(long seed) throws Exception {
    worker.emptyTheQueue();
    QueueModel model = new QueueModel(seed, builds, queue, groups, catalogue, worker, shelf.api());

    for (int i = 0; i < EVENTS; i++) {
      model.happen();
    }
    model.settle();

    model.assertEveryBuildEndedRightly();
  }
}
