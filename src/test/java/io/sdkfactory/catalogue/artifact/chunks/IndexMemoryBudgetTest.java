package io.sdkfactory.catalogue.artifact.chunks;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class IndexMemoryBudgetTest {
  private static final long GIB = 1L << 30;

  private final IndexMemoryBudget budget = new IndexMemoryBudget(512L << 20);

  @Test
  void theDefaultHeapTakesAnSdkOfTwentyGigabytesAndNoMore() {
    assertThat(budget.takeForSdk(21 * GIB)).isFalse();
    assertThat(budget.takeForSdk(20 * GIB)).isTrue();
  }

  @Test
  void aNeighbourThatDoesNotFitLeavesRoomForASmallerOne() {
    budget.takeForSdk(15 * GIB);

    assertThat(budget.takeForIndex(20_000_000)).isFalse();
    assertThat(budget.takeForIndex(6_000_000)).isTrue();
    assertThat(budget.takeForIndex(6_000_000)).isFalse();
  }
}
