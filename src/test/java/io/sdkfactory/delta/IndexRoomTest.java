package io.sdkfactory.delta;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class IndexRoomTest {
  private static final long GIB = 1L << 30;

  private final IndexRoom room = new IndexRoom(512L << 20);

  @Test
  void theDefaultHeapTakesAnSdkOfTwentyGigabytesAndNoMore() {
    assertThat(room.takeForSdk(21 * GIB)).isFalse();
    assertThat(room.takeForSdk(20 * GIB)).isTrue();
  }

  @Test
  void aNeighbourThatDoesNotFitLeavesRoomForASmallerOne() {
    room.takeForSdk(15 * GIB);

    assertThat(room.takeForIndex(20_000_000)).isFalse();
    assertThat(room.takeForIndex(6_000_000)).isTrue();
    assertThat(room.takeForIndex(6_000_000)).isFalse();
  }
}
