package io.sdkfactory.engine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ProgressTest {

  @Test
  void theHitRateIsThatOfTheStepThatWantedMost() {
    Progress.SstateUse fromMirror = new Progress.SstateUse(49, 48, 97);
    Progress.SstateUse remainder = new Progress.SstateUse(29, 0, 0);

    assertThat(new Progress(9, 9, fromMirror).then(new Progress(1, 121, remainder)))
        .isEqualTo(new Progress(1, 121, fromMirror));
    assertThat(new Progress(9, 9, remainder).then(new Progress(1, 121, fromMirror)).sstate())
        .isEqualTo(fromMirror);
  }
}
