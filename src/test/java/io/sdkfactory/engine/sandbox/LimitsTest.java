package io.sdkfactory.engine.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.testing.TestSettings;
import org.junit.jupiter.api.Test;

class LimitsTest {
  private static int processes(String... settings) {
    return Limits.shareOfHost(TestSettings.with(settings)).processes();
  }

  @Test
  void theProcessLimitFollowsTheCpusUnlessItIsSet() {
    assertThat(processes("sandbox.cpus=2")).isEqualTo(4096);
    assertThat(processes("sandbox.cpus=64")).isEqualTo(32_768);
    assertThat(processes("sandbox.cpus=64", "sandbox.processes=4096")).isEqualTo(4096);
  }
}
