package io.sdkfactory.channel.refresh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sdkfactory.testing.TestSettings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AllowedUrlsTest {
  private final AllowedUrls allowed =
      new AllowedUrls(
          TestSettings.with("channels.allowed-webhook-urls=https://ci.example.org/hooks"));

  @ParameterizedTest
  @ValueSource(strings = {"https://ci.example.org/hooks", "https://CI.example.org/hooks/a?b=c"})
  void allows(String url) {
    assertThat(allowed.check(url)).hasToString(url);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http://ci.example.org/hooks", "https://ci.example.org.evil.example/hooks",
            "https://ci.example.org:8443/hooks",
        "https://ci.example.org@evil.example/hooks", "https://ci.example.org/hooks-admin",
            "https://ci.example.org/hooks/../admin",
        "https://ci.example.org/hooks/%2E%2E/admin", "file:///hooks", "not a URL"
      })
  void refuses(String url) {
    assertThatThrownBy(() -> allowed.check(url)).isInstanceOf(IllegalArgumentException.class);
  }
}
