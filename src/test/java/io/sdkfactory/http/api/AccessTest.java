package io.sdkfactory.http.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.core.Trees;
import io.sdkfactory.platform.DataFolder;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Shelf;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Base64;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
class AccessTest {
  @Inject Shelf shelf;
  @Inject DataFolder data;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/q/openapi",
        "/nowhere",
        "/api/v1/keys/%2e%2e/builds",
        "/api/v1/keys;/../builds",
        "/api/v1//builds"
      })
  void soDoesEverythingElse(String path) throws IOException {
    Api stranger = shelf.api().withToken(null);

    Api.Answer answer = stranger.get(stranger.root().toString().replaceFirst("/$", "") + path);

    assertThat(answer.status()).isEqualTo(401);
    assertThat(answer.header("Content-Type")).isEqualTo("application/problem+json");
    assertThat(answer.header("WWW-Authenticate")).startsWith("Basic");
    assertThat(answer.json().get("code").asText()).isEqualTo("unauthorized");
  }

  @Test
  void healthIsOpen() throws IOException {
    assertThat(shelf.api().withToken(null).get("/q/health/ready").json().get("status").asText())
        .isEqualTo("UP");
  }

  @Test
  void theTokenWorksAsABasicPassword() throws IOException {
    Api stranger = shelf.api().withToken(null);
    String credentials =
        Base64.getEncoder().encodeToString(("anyone:" + shelf.api().token()).getBytes(UTF_8));

    assertThat(stranger.get("sdks", "Authorization", "Basic " + credentials).status())
        .isEqualTo(200);
    assertThat(stranger.get("builds", "Authorization", "Basic ???").status()).isEqualTo(401);
  }

  @Test
  void secretsAreForTheServicesUserAlone() throws IOException {
    for (Path secret :
        Stream.concat(
                Stream.of(data.file("admin.token")), Trees.list(data.file("keys")).stream().skip(1))
            .toList()) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(secret)))
          .isEqualTo("rw-------");
    }
  }

  @Test
  void theKeyRoutesHoldNoSecretKey() throws IOException {
    assertThat(shelf.api().get("keys.asc").text())
        .startsWith("-----BEGIN PGP PUBLIC KEY BLOCK-----");
    assertThat(shelf.api().get("keys").text()).contains("PUBLIC KEY").doesNotContain("PRIVATE");
  }

  /** The spellings of CVE-2026-50559. Metrics have no guard but their path's. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "/q/metrics%3Bx",
        "/q/metrics%253Bx",
        "/q%2Fmetrics",
        "/q/health%3B/..%2Fmetrics",
        "/q/health/..%2Fmetrics",
        "/q/health/..%5Cmetrics",
        "/static/%2E%2E/q/metrics",
        "/q/health/%2E%2E%2Fmetrics"
      })
  void noSpellingOfItsPathOpensTheMetrics(String path) throws IOException {
    assertThat(shelf.api().withToken(null).get(path).status()).isIn(400, 401, 404);
  }
}
