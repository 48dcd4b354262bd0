package io.sdkfactory.engine.spec;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.testing.TestSettings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RepositoryUrlTest {

  @ParameterizedTest
  @CsvSource({
    "https://git.example.org/team/board.git,       true",
    "https://git.example.org/team,                 true",
    "https://git.example.org/team.git,             true",
    "git@git.example.org:any/thing,                true",
    "https://git.example.org/teams/board,          false",
    "https://git.example.org/team/../other,        false",
    "https://git.example.org/team/%2e%2e/other,    false",
    "https://gitxexample.org/team/board,           false",
    "https://elsewhere.org/https://git.example.org/team/, false",
  })
  void anAllowedPrefixEndsAtABoundary(String url, boolean allowed) {
    RepositoryUrl urls =
        new RepositoryUrl(
            TestSettings.with(
                "allowed-repositories=https://git.example.org/team,git@git.example.org:"));

    assertThat(urls.fault(url).isEmpty()).isEqualTo(allowed);
  }
}
