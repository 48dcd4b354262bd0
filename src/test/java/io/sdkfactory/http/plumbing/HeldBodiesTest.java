package io.sdkfactory.http.plumbing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class HeldBodiesTest {
  private final HeldBodies bodies = new HeldBodies(6);

  @Test
  void theBodyUnreadForLongestMakesRoom() throws IOException {
    HeldBodies.Body read = bodies.hold(new byte[] {1, 2, 3});
    HeldBodies.Body stalled = bodies.hold(new byte[3]);
    assertThat(read.open(0).read()).isOne();

    bodies.hold(new byte[3]);

    assertThat(read.open(1).readAllBytes()).containsExactly(2, 3);
    assertThatIOException().isThrownBy(() -> stalled.open(0).read());
  }

  @Test
  void aBodyThatWasSentTakesNoRoomAndOneOverTheBudgetIsStillSent() throws IOException {
    HeldBodies.Body first = bodies.hold(new byte[3]);
    bodies.hold(new byte[3]).release();
    bodies.hold(new byte[3]);

    assertThat(first.open(0).readAllBytes()).hasSize(3);
    assertThat(bodies.hold(new byte[9]).open(0).readAllBytes()).hasSize(9);
  }
}
