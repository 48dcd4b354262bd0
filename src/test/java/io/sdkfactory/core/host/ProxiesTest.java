package io.sdkfactory.core.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProxiesTest {
  private final Proxies proxies =
      new Proxies(Map.of("HTTPS_PROXY", "proxy:3128", "no_proxy", ".example.org, 198.51.100.0/25"));

  @ParameterizedTest
  @CsvSource({
    "https://example.com, true",
    "http://example.com, false",
    "https://s3.example.org, false",
    "https://198.51.100.127, false",
    "https://198.51.100.128, true"
  })
  void namesAndRangesAreExempt(URI url, boolean proxied) {
    assertThat(proxies.forUrl(url).isPresent()).isEqualTo(proxied);
  }
}
