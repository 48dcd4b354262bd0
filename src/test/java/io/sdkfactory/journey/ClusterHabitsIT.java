package io.sdkfactory.journey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.sdkfactory.platform.access.Sessions;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Browser;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.OidcProvider;
import io.sdkfactory.testing.PackagedService;
import io.sdkfactory.testing.RefusingProxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged service behind proxies, and on a volume that is not yet its own. */
@Tag("slow")
class ClusterHabitsIT {
  @TempDir Path folder;
  private PackagedService service;

  @BeforeEach
  void unpack() throws Exception {
    service = new PackagedService(folder).withScriptedChecks().withReadyKey();
  }

  @AfterEach
  void stop() {
    service.close();
  }

  @Test
  void behindAnIngressWithAPathPrefix() throws Exception {
    int port = service.port();
    Api api =
        service
            .set("SDK_FACTORY_PUBLIC_URL", "http://127.0.0.1:" + port + "/tools/sdk")
            .set("QUARKUS_HTTP_PROXY_PROXY_ADDRESS_FORWARDING", true)
            .set("QUARKUS_HTTP_PROXY_TRUSTED_PROXIES", "127.0.0.0/8")
            .set("SDK_FACTORY_ACCESS_ANONYMOUS_REQUESTS_PER_MINUTE", 20)
            .start();
    String build = api.submit("{distro: poky, image: tiny}");
    String sdk = api.awaitSdk(build).get("id").asText();

    try (Browser browser = new Browser(URI.create("http://127.0.0.1:" + port), folder, true)) {
      browser.open("/tools/sdk/builds?q=tiny").type("token", api.token()).press("Sign in");
      assertThat(browser.address()).isEqualTo("/tools/sdk/builds?q=tiny");
      assertThat(browser.cookie(Sessions.COOKIE).getPath()).isEqualTo("/tools/sdk");
      assertThat(browser.complaints()).isEmpty();
    }
    for (String page : new String[] {"/sdks", "/sdks/" + sdk, "/builds/" + build, "/tokens"}) {
      assertThat(api.get(page).text())
          .contains("href=\"/tools/sdk/static/console.css")
          .doesNotContainPattern("=\"/(?!tools/sdk)");
    }
    Api anyone = api.withToken(null);
    assertThat(anyone.get("/tools/sdk/q/metrics").status()).isEqualTo(401);
    assertThat(IntStream.range(0, 30).map(i -> status(anyone, "198.51.100.1"))).contains(429);
    assertThat(status(anyone, "198.51.100.2")).isEqualTo(200);
  }

  private static int status(Api api, String address) {
    return api.get("/tools/sdk/api/v1/keys", "X-Forwarded-For", address).status();
  }

  @Test
  void issuersWebhooksAndS3GoByTheProxy() throws Exception {
    try (RefusingProxy proxy = new RefusingProxy();
        OidcProvider tokens = new OidcProvider()) {
      String issuers =
          "issuers: [{issuer: 'https://issuer.invalid', audience: sdk, rules: [{claims: {sub: a}, role: reader, projects: p}]}]";
      Api api =
          service
              .set("HTTPS_PROXY", proxy.url())
              .set("SDK_FACTORY_CHANNELS_ALLOWED_WEBHOOK_URLS", "https://hooks.invalid/")
              .set(
                  "SDK_FACTORY_ACCESS_OIDC_FILE",
                  Files.writeString(folder.resolve("oidc.yml"), issuers))
              .start();
      api.withToken(tokens.token("iss", "https://issuer.invalid")).get("whoami").expect(401);
      api.put(
              "channels/c",
              "{spec: {distro: poky, image: error}, notify: ['https://hooks.invalid/a']}")
          .expect(201);
      api.post("channels/c/trigger", "").expect(202);
      await().atMost(Duration.ofMinutes(1)).until(() -> proxy.targets.size() == 2);

      service
          .set("SDK_FACTORY_S3_BUCKET", "sdks")
          .set("SDK_FACTORY_S3_ENDPOINT", "https://s3.invalid")
          .set("SDK_FACTORY_S3_ACCESS_KEY", "a")
          .set("SDK_FACTORY_S3_SECRET_KEY", "b")
          .set("SDK_FACTORY_DATA_DIR", folder.resolve("other"))
          .close();

      assertThat(service.command("serve").status()).isNotZero();

      assertThat(proxy.targets)
          .containsExactlyInAnyOrder("issuer.invalid:443", "hooks.invalid:443", "s3.invalid:443");
    }
  }

  /** A file in the way stands in for a missing permission, which would not stop root. */
  @Test
  void aVolumeThatCannotBeWrittenFailsReadinessUntilItIsMended() throws Exception {
    Path volume = Files.createDirectory(folder.resolve("volume"));
    Path obstacle = Files.createFile(volume.resolve("work"));
    Api api = service.set("SDK_FACTORY_WORK_DIR", volume).start();
    String build = api.submit("{distro: poky, image: tiny}");

    assertThat(api.get("/q/health/ready").status()).isEqualTo(503);
    assertThat(service.log()).contains("fsGroupPolicy");

    Files.delete(obstacle);
    api.awaitSdk(build);
    await().until(() -> api.get("/q/health/ready").status() == 200);
  }

  @Test
  void theDoctorRunsAJobWithTheServicesSettings() throws Exception {
    assertThat(service.command("doctor").output())
        .contains("For installing SDKs:", "The sandbox works");

    Command found =
        service.set("SDK_FACTORY_SANDBOX_TESTER_IMAGE", "localhost/absent").command("doctor");

    assertThat(found.status()).isEqualTo(8);
    assertThat(found.output()).contains("localhost/absent is not present", "build-images");
  }
}
