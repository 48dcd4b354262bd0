package io.sdkfactory.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.store.DataFolder;
import io.sdkfactory.store.Trees;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Shelf;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
class AccessTest {
  private static final Set<String> PUBLIC =
      Set.of("/api/v1/keys", "/api/v1/keys.asc", "/api/v1/keys.gpg");

  @Inject Shelf shelf;
  @Inject DataFolder data;

  @Test
  void everyDocumentedRouteButTheKeysNeedsAValidToken() throws IOException {
    JsonNode paths = shelf.api().get("/q/openapi?format=json").json().get("paths");
    assertThat(paths.size()).isGreaterThan(12);

    for (Api stranger : List.of(shelf.api().withToken(null), shelf.api().withToken("sdkf_wrong"))) {
      paths.forEachEntry(
          (path, operations) ->
              operations.forEachEntry(
                  (method, operation) -> {
                    Api.Answer answer =
                        stranger.send(
                            method.toUpperCase(Locale.ROOT),
                            path.replaceAll("\\{\\w+}", "x"),
                            HttpRequest.BodyPublishers.noBody());
                    assertThat(answer.status())
                        .as(method + " " + path)
                        .isEqualTo(PUBLIC.contains(path) ? 200 : 401);
                  }));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/q/openapi",
        "/nowhere",
        "/api/v1/keys/%2e%2e/sdks",
        "/api/v1/keys;/../sdks",
        "/api/v1//sdks"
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
    assertThat(stranger.get("sdks", "Authorization", "Basic ???").status()).isEqualTo(401);
  }

  @Test
  void secretsAreForTheServicesUserAlone() throws IOException {
    for (Path secret : List.of(data.file("admin.token"), Trees.list(data.file("keys")).get(1))) {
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
}
