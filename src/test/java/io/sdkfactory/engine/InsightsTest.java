package io.sdkfactory.engine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InsightsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "DB_PASSWORD = \"hunter2\"",
        "api_token:append ?= 'hunter2'",
        "EXTRA_USERS_PARAMS = \"usermod \\\n  -p hunter2 root;\"",
        "MIRROR = \"https://me:hunter2@example.org/x\"",
        "SRC_URI = \"git://example.org/x;user=me;pswd=hunter2\""
      })
  void aSecretIsLeftOutAndItsNeighboursStay(String line) {
    assertThat(Insights.withoutSecrets("MACHINE = \"a\"\n" + line + "\nDISTRO = \"b\"\n"))
        .doesNotContain("hunter2")
        .contains("MACHINE = \"a\"", "***", "DISTRO = \"b\"");
  }
}
