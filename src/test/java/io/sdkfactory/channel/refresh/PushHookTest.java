package io.sdkfactory.channel.refresh;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.Shelf;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@QuarkusTest
class PushHookTest {
  private static final String PUSH = "{\"ref\": \"refs/heads/main\"}";

  @Inject Shelf shelf;
  @TempDir Path folder;

  private final String name = Shelf.newProject();
  private Api host;
  private String secret;

  @BeforeEach
  void defineAChannel() throws IOException {
    Api api = shelf.api();
    api.put("channels/" + name, "{spec: {distro: poky, project: " + name + "}}").expect(201);
    secret = api.post("channels/" + name + "/secrets", "").expect(200).get("hookSecret").asText();
    host = api.withToken(null);
  }

  private String hmac(String body) throws Exception {
    return Command.succeed(
            folder,
            "openssl",
            "dgst",
            "-r",
            "-sha256",
            "-hmac",
            secret,
            Files.writeString(folder.resolve("body"), body))
        .substring(0, 64);
  }

  private Api.Answer send(String body, String... headers) {
    return host.post("channels/" + name + "/hook", body, headers);
  }

  @Test
  void eachHostsPushTriggersTheChannel() throws Exception {
    String now = Long.toString(Instant.now().getEpochSecond());
    String large = PUSH + " ".repeat(2 << 20);
    List<Api.Answer> answers =
        List.of(
            send(large, "X-GitHub-Event", "push", "X-Hub-Signature-256", "sha256=" + hmac(large)),
            send(
                PUSH,
                "X-Gitea-Event",
                "push",
                "X-Gitea-Signature",
                hmac(PUSH),
                "Content-Type",
                "application/x-www-form-urlencoded"),
            send(PUSH, "X-Gitlab-Event", "Push Hook", "X-Gitlab-Token", secret),
            send(
                PUSH,
                "webhook-id",
                "1",
                "webhook-timestamp",
                now,
                "webhook-signature",
                WebhookSignatures.standard(secret, "1", now, PUSH.getBytes(UTF_8))));

    assertThat(
            answers.stream().map(answer -> answer.expect(202).get("buildId").asText()).distinct())
        .singleElement()
        .isEqualTo(shelf.api().get("channels/" + name).json().get("lastBuildId").asText());
  }

  @Test
  void nothingElseDoes() throws Exception {
    send(PUSH).expect(401);
    send(PUSH + " ", "X-Hub-Signature-256", "sha256=" + hmac(PUSH)).expect(401);
    send(PUSH, "X-Gitlab-Token", "guess").expect(401);
    send(
            PUSH,
            "webhook-id",
            "1",
            "webhook-timestamp",
            "1000",
            "webhook-signature",
            WebhookSignatures.standard(secret, "1", "1000", PUSH.getBytes(UTF_8)))
        .expect(401);
    send(PUSH, "X-GitHub-Event", "ping", "X-Hub-Signature-256", "sha256=" + hmac(PUSH)).expect(200);
    shelf.api().post("channels/" + name + "/secrets", "").expect(200);
    send(PUSH, "X-Gitlab-Token", secret).expect(401);

    assertThat(shelf.api().get("builds?project=" + name).json().get("items")).isEmpty();
  }
}
