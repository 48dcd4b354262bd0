package io.sdkfactory.journey;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.core.Digest;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Cli;
import io.sdkfactory.testing.OidcProvider;
import io.sdkfactory.testing.PackagedService;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Waits and downloads that outlast their tokens, and the service's process. */
@Timeout(value = 5, unit = TimeUnit.MINUTES)
@Tag("slow")
class PipelinesIT {
  private static final String ISSUERS =
      """
      issuers:
        - issuer: %s
          audience: sdk-factory
          rules: [{claims: {sub: "repo:acme/*"}, role: requester, projects: default}]
      """;

  @TempDir static Path folder;
  private static OidcProvider provider;
  private static PackagedService service;
  private static Api api;

  @BeforeAll
  static void start() throws Exception {
    provider = new OidcProvider();
    Path issuers = Files.writeString(folder.resolve("oidc.yml"), ISSUERS.formatted(provider.url()));
    service =
        new PackagedService(folder)
            .withScriptedChecks()
            .withReadyKey()
            .set("SDK_FACTORY_ACCESS_OIDC_FILE", issuers);
    api = service.start();
  }

  @AfterAll
  static void stop() {
    service.close();
    provider.close();
  }

  private static Cli inGitHubActions() {
    return Cli.of(api.withToken(null), folder)
        .with("ACTIONS_ID_TOKEN_REQUEST_URL", provider.url() + "/actions?api-version=2.0")
        .with("ACTIONS_ID_TOKEN_REQUEST_TOKEN", OidcProvider.ACTIONS_BEARER);
  }

  /** Its build waits until {@link #letBuildsGoOn}. */
  private static CompletableFuture<Cli.Result> requestAndWait(Cli cli, String name)
      throws Exception {
    Files.deleteIfExists(service.data().resolve("caches/default/trusted/sstate/go"));
    return CompletableFuture.supplyAsync(
        () ->
            cli.run(
                "request", "--distro=poky", "--image=wait-in-build", "--package=" + name, "--wait"),
        task -> new Thread(task).start());
  }

  private static void awaitWaitingBuild() {
    await()
        .atMost(Duration.ofMinutes(2))
        .ignoreExceptions()
        .until(
            () ->
                api.log(api.get("builds?state=building").json().at("/items/0/id").asText())
                    .contains("waiting in build"));
  }

  private static void letBuildsGoOn() throws Exception {
    Files.createFile(service.data().resolve("caches/default/trusted/sstate/go"));
  }

  @Test
  void aWaitOutlivesThreeOfGitHubsTokens() throws Exception {
    int before = provider.actionsTokens.get();
    CompletableFuture<Cli.Result> wait = requestAndWait(inGitHubActions(), "a");

    awaitWaitingBuild();
    await().atMost(Duration.ofMinutes(1)).until(() -> provider.actionsTokens.get() > before + 3);
    letBuildsGoOn();

    assertThat(wait.get().out()).as(wait.get().err()).contains("succeeded", "repo:acme/firmware");
  }

  @Test
  void aTokenThatThePipelineGotItselfIsRenewedAndOneThatIsUnknownIsDoneWithout() {
    inGitHubActions()
        .with("SDK_FACTORY_TOKEN", provider.token("aud", "sdk-factory", "exp", 1))
        .succeed("status");

    inGitHubActions()
        .with("SDK_FACTORY_TOKEN", provider.token("aud", "sdk-factory", "exp", 1, "sub", "another"))
        .expect(6, "status");

    Cli unknown = inGitHubActions().with("SDK_FACTORY_OIDC_AUDIENCE", "other");
    unknown.succeed("keys", "list");
    assertThat(unknown.expect(6, "status").err()).contains("Audience");
  }

  @Test
  void aWaitOutlivesItsTokenFileAndLikeAFollowedLogARestart() throws Exception {
    Path file = Files.writeString(folder.resolve("token"), provider.briefToken("sdk-factory", 20));
    String first = Files.readString(file);
    CompletableFuture<Cli.Result> wait =
        requestAndWait(Cli.of(api, folder).with("SDK_FACTORY_TOKEN_FILE", file), "b");
    await().atMost(Duration.ofSeconds(15)).until(() -> unfinished() == 1);
    Files.writeString(file, provider.token("aud", "sdk-factory"));

    awaitWaitingBuild();
    String build = api.get("builds?state=building").json().at("/items/0/id").asText();
    CompletableFuture<Cli.Result> log =
        CompletableFuture.supplyAsync(
            () -> Cli.of(api, folder).run("logs", "--follow", build),
            task -> new Thread(task).start());
    Thread.sleep(1000);
    service.restart();
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> api.withToken(first).get("whoami").status() == 401);
    Thread.sleep(1000);
    letBuildsGoOn();

    assertThat(wait.get().out()).as(wait.get().err()).contains("succeeded");
    assertThat(log.get().out()).as(log.get().err()).containsOnlyOnce("went on in build");
  }

  private static long unfinished() {
    return api.get("builds")
        .json()
        .get("items")
        .valueStream()
        .filter(build -> !build.hasNonNull("finishedAt"))
        .count();
  }

  @Test
  void aDownloadFinishesAcrossASigtermAndAFollowedLogHoldsNothingUp() throws Exception {
    JsonNode sdk = api.awaitSdk(api.submit("{distro: poky, image: large}"));
    String hanging = api.submit("{distro: poky, image: hang}");
    try (Socket socket = new Socket();
        Stream<String> log = api.follow(hanging)) {
      socket.setReceiveBufferSize(128 * 1024);
      socket.connect(new InetSocketAddress(api.root().getHost(), api.root().getPort()));
      socket
          .getOutputStream()
          .write(
              "GET /api/v1/sdks/%s/installer HTTP/1.1\r\nHost: x\r\nAuthorization: Bearer %s\r\n\r\n"
                  .formatted(sdk.get("id").asText(), api.token())
                  .getBytes(US_ASCII));
      InputStream answer = socket.getInputStream();
      StringBuilder head = new StringBuilder();
      while (head.indexOf("\r\n\r\n") < 0) {
        head.append((char) answer.read());
      }

      service.signal("TERM");

      assertThat(log.toList())
          .as("ends, though the build has not")
          .doesNotContain("cancelled", "failed");
      Thread.sleep(3000);
      assertThat(api.get("/q/health/ready").status()).isEqualTo(503);
      assertThat(Digest.of(answer.readNBytes(sdk.at("/files/0/size").asInt())).hex())
          .isEqualTo(sdk.at("/files/0/sha256").asText());
    } finally {
      service.restart();
      api.post("builds/" + hanging + "/cancel", "");
      api.awaitEnd(hanging);
    }
    assertThat(service.log()).doesNotContain("Timed out waiting for graceful shutdown");
  }
}
