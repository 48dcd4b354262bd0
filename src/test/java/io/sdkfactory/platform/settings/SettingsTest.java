package io.sdkfactory.platform.settings;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.testing.TestSettings;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SettingsTest {
  private static String region(Map<String, String> environment) {
    return TestSettings.in(environment).s3().region();
  }

  @Test
  void theRegionIsOursOrElseTheOneThatEksInjects() {
    assertThat(region(Map.of())).isEqualTo("us-east-1");
    assertThat(region(Map.of("AWS_DEFAULT_REGION", "c"))).isEqualTo("c");
    assertThat(region(Map.of("AWS_REGION", "b", "AWS_DEFAULT_REGION", "c"))).isEqualTo("b");
    assertThat(region(Map.of("AWS_REGION", "b", "SDK_FACTORY_S3_REGION", "a"))).isEqualTo("a");
  }
}
