package io.sdkfactory.journey;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Cli;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.OidcProvider;
import io.sdkfactory.testing.PackagedService;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged service as a network sees it: over TLS, with OIDC and rate limits. */
class NetworkedAccessIT {
  @TempDir static Path folder;
  private static PackagedService service;
  private static OidcProvider provider;
  private static Api api;
  private static String secureUrl;

  @BeforeAll
  static void start() throws Exception {
    provider = new OidcProvider();
    Command.succeed(
        folder,
        "openssl",
        "req",
        "-x509",
        "-newkey",
        "rsa:2048",
        "-nodes",
        "-subj",
        "/CN=localhost",
        "-addext",
        "subjectAltName=DNS:localhost",
        "-keyout",
        "tls.key",
        "-out",
        "tls.crt");
    String rules =
        "issuers: [{issuer: '%s', audience: sdk, rules: [{claims: {sub: 'repo:acme/*'}, role: requester, projects: acme}]}]";
    int port = PackagedService.freePort();
    secureUrl = "https://localhost:" + port;
    service =
        new PackagedService(folder)
            .set("QUARKUS_HTTP_SSL_PORT", port)
            .set("QUARKUS_HTTP_SSL_CERTIFICATE_FILES", folder.resolve("tls.crt"))
            .set("QUARKUS_HTTP_SSL_CERTIFICATE_KEY_FILES", folder.resolve("tls.key"))
            .set(
                "SDK_FACTORY_ACCESS_OIDC_FILE",
                Files.writeString(folder.resolve("oidc.yml"), rules.formatted(provider.url())))
            .set("SDK_FACTORY_ACCESS_REQUESTS_PER_MINUTE", 20)
            .set("SDK_FACTORY_ACCESS_ANONYMOUS_REQUESTS_PER_MINUTE", 10)
            .set("SDK_FACTORY_BUILDS_MAX_UNFINISHED_PER_PROJECT", 2)
            .set("SDK_FACTORY_BUILDS_CONCURRENCY", 0);
    api = service.start();
  }

  @AfterAll
  static void stop() {
    service.close();
    provider.close();
  }

  @Test
  void aCiJobRequestsOverTlsWithNoStoredSecret() throws Exception {
    Cli job = Cli.of(api.withToken(provider.token()), folder).with("SDK_FACTORY_URL", secureUrl);
    assertThat(job.expect(7, "list").err()).contains("--ca-file");
    job = job.with("SDK_FACTORY_CA_FILE", folder.resolve("tls.crt"));

    assertThat(job.succeed("request", "--distro=poky", "--project=acme"))
        .contains("queued", "repo:acme/firmware");
    job.expect(6, "request", "--distro=poky", "--project=other");
    job.with("SDK_FACTORY_TOKEN", provider.token("sub", "repo:stranger/x")).expect(6, "list");
  }

  @Test
  void aProjectCannotStretchItsQuotaWithMoreTokens() {
    String spec = "{distro: poky, project: busy}";
    api.as("requester", "busy").submit(spec);
    api.as("requester", "busy").submit(spec);

    Api.Answer third = api.as("requester", "busy").post("builds", spec);

    assertThat(third.expect(429).get("detail").asText()).contains("This project has 2");
    assertThat(third.header("Retry-After")).isEqualTo("60");
  }

  @Test
  void eachCallerHasItsOwnRate() {
    for (Api hasty : List.of(api.as("reader", "a"), api.withToken("sdkf_guess"))) {
      Api.Answer refused =
          Stream.generate(() -> hasty.get("builds"))
              .limit(40)
              .filter(answer -> answer.status() == 429)
              .findFirst()
              .orElseThrow();

      assertThat(refused.json().get("code").asText()).isEqualTo("rate-limited");
      assertThat(Integer.parseInt(refused.header("Retry-After"))).isBetween(1, 7);
      assertThat(hasty.get("/q/health/live").status()).isEqualTo(200);
      assertThat(api.get("builds").status()).isEqualTo(200);
    }
  }
}
