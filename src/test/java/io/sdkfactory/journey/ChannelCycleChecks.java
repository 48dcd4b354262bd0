package io.sdkfactory.journey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.DocExamples;
import io.sdkfactory.testing.LoopbackServer;
import io.sdkfactory.testing.PackagedService;
import io.sdkfactory.testing.WebhookReceiver;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A channel's whole cycle on real Debian SDKs, through the packaged client, as the docs show it.
 */
abstract class ChannelCycleChecks {
  private static final String MAKEFILE = "version: version.c\n\t$(CC) $< -o $@\n";
  private static final String PROGRAM =
      "#include <acme.h>\nconst char *version = \"acme \" ACME;\nint main(void) { return 0; }\n";

  @TempDir Path home;
  private Path repository;
  private final List<String> environment = new ArrayList<>(List.of("env"));

  private final PackagedService service;
  private final Api api;
  private final WebhookReceiver receiver;
  private final SignedAptRepository vendor;
  private final String spec;

  /** The service has built the spec already, with version 1.0 of the vendor's library. */
  ChannelCycleChecks(
      PackagedService service,
      Api api,
      WebhookReceiver receiver,
      SignedAptRepository vendor,
      String spec) {
    this.service = service;
    this.api = api;
    this.receiver = receiver;
    this.vendor = vendor;
    this.spec = spec;
  }

  private Command shell(String script) throws Exception {
    return Command.run(
        repository,
        Stream.concat(environment.stream(), Stream.of("bash", "-ec", script)).toArray());
  }

  private String succeed(String script) throws Exception {
    Command command = shell(script);
    assertThat(command.status()).as("%s printed %s", script, command.output()).isZero();
    return command.output();
  }

  private void assertBuiltAgainst(String version) throws Exception {
    assertThat(succeed("cat version && rm version")).contains("acme " + version);
  }

  @BeforeEach
  void checkOutAnApplication() throws Exception {
    repository = Files.createDirectories(home.resolve("application/.git")).getParent();
    Files.writeString(repository.resolve("Makefile"), MAKEFILE);
    Files.writeString(repository.resolve("version.c"), PROGRAM);
    Files.writeString(home.resolve("spec.yml"), spec);
    environment.addAll(
        List.of(
            "HOME=" + home,
            "XDG_CACHE_HOME=",
            "PATH=" + service.home().resolve("bin") + ":" + System.getenv("PATH"),
            "LD_LIBRARY_PATH=/nowhere",
            "SDK_FACTORY_URL=" + api.root(),
            "SDK_FACTORY_TOKEN=" + api.token(),
            "SDK_FACTORY_KEY=" + api.get("keys").json().at("/items/0/fingerprint").asText()));
  }

  @Test
  void aReleaseReachesThePipeline() throws Exception {
    vendor.offerOnly("1.0");
    succeed("sdk-factory channels set rpi4 --spec ~/spec.yml --notify " + receiver.url());
    JsonNode secrets = api.post("channels/rpi4/secrets", "").expect(200);
    assertThat(succeed("sdk-factory channels trigger rpi4 --wait")).contains("nothing was built");
    succeed("sdk-factory refresh --channel rpi4");
    String twoJobs =
        succeed("sdk-factory run -- true & sdk-factory run --channel rpi4 -- make; wait $!");
    assertThat(twoJobs).containsOnlyOnce("Installing into");
    assertBuiltAgainst("1.0");

    receiver.status = 503;
    vendor.offerOnly("3.0");
    String build =
        api.withToken(null)
            .post("channels/rpi4/hook", "{}", "X-Gitlab-Token", secrets.get("hookSecret").asText())
            .expect(202)
            .get("buildId")
            .asText();
    assertThat(succeed("sdk-factory logs --follow " + build)).contains("Check c++: passed");
    String sdk = api.awaitSdk(build).get("id").asText();
    theNotificationOutlivesARestart(sdk, secrets.get("notifySecret").asText());

    assertThat(shell("sdk-factory refresh --check").status()).isEqualTo(10);
    assertThat(succeed("sdk-factory refresh"))
        .contains("| `libacme-dev` | `target` | `1.0` | `3.0` |");
    aKilledInstallationIsNotTakenForWhole();
    theExamplesRun();
    assertThat(succeed("sdk-factory channels trigger rpi4 --wait")).contains("nothing was built");
    assertThat(succeed("SDK_FACTORY_URL=http://127.0.0.1:1 sdk-factory run -- env"))
        .doesNotContain("LD_LIBRARY_PATH", "SDK_FACTORY_TOKEN");
  }

  private void theNotificationOutlivesARestart(String sdk, String secret) throws Exception {
    await()
        .until(
            () ->
                api.get("channels/rpi4/deliveries")
                    .json()
                    .at("/items/0/lastAnswer")
                    .asText()
                    .equals("HTTP 503"));
    service.close();
    receiver.status = 204;
    service.start();

    WebhookReceiver.Received last =
        await()
            .atMost(Duration.ofMinutes(1))
            .until(
                () -> receiver.received.get(receiver.received.size() - 1),
                received -> received.status() == 204);
    assertThat(last.body()).contains("channel.moved", sdk);
    environment.addAll(
        List.of(
            "id=" + last.id(),
            "timestamp=" + last.timestamp(),
            "body=" + last.body(),
            "secret=" + secret));
    assertThat("v1," + succeed(DocExamples.of("channels.md").shell("Notifications")).strip())
        .isEqualTo(last.signature());
  }

  private void aKilledInstallationIsNotTakenForWhole() throws Exception {
    succeed(
        "setsid sdk-factory install --dir ~/killed & until [ -d ~/killed/sysroots ]; do kill -0 $!; sleep 0.05; done; kill -KILL -- -$!");

    assertThat(shell("sdk-factory verify --installed ~/killed").output())
        .contains("never finished");
    succeed("sdk-factory install --dir ~/killed && sdk-factory verify --installed ~/killed");
  }

  private void theExamplesRun() throws Exception {
    DocExamples examples = DocExamples.of("pipelines.md");
    try (LoopbackServer github = new LoopbackServer(home)) {
      Files.writeString(home.resolve("token"), "{\"value\": \"" + api.token() + "\"}");
      environment.addAll(
          List.of(
              "ACTIONS_ID_TOKEN_REQUEST_URL=http://127.0.0.1:" + github.port() + "/token?v=2",
              "ACTIONS_ID_TOKEN_REQUEST_TOKEN=t",
              "GITHUB_ENV=/dev/null"));
      for (String system : List.of("GitHub Actions", "GitLab CI", "Jenkins")) {
        succeed(examples.shell(system).replace("$PWD/.sdk-cache", home + "/.cache/sdk-factory"));
        assertBuiltAgainst("3.0");
      }
    }
    Files.writeString(home.resolve("secret"), api.token());
    succeed(
        examples
            .shell("A Containerfile")
            .replace("/tmp/", home + "/")
            .replace("/run/secrets/sdk-token", home + "/secret")
            .replace("/opt/sdk", home + "/image"));
    succeed("unset LD_LIBRARY_PATH; . ~/image/environment-setup-* && make");
    assertBuiltAgainst("3.0");
    succeed("curl -sf -O $SDK_FACTORY_URL/api/v1/keys.gpg; " + examples.shell("curl and gpgv"));
    assertBuiltAgainst("3.0");
    succeed(examples.shell("Getting the client"));
  }
}
