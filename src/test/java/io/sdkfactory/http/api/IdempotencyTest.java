package io.sdkfactory.http.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.task.FakeWorker;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Cli;
import io.sdkfactory.testing.FaultyProxy;
import io.sdkfactory.testing.Shelf;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@QuarkusTest
class IdempotencyTest {
  @Inject Shelf shelf;
  @Inject FakeWorker worker;
  @TempDir Path home;

  private final String project = Shelf.newProject();
  private final String spec = "{distro: poky, project: " + project + "}";
  private Api api;

  @BeforeEach
  void connect() throws IOException {
    worker.emptyTheQueue();
    api = shelf.api().as("admin", project);
  }

  private Api.Answer post(String path, String body, String key) {
    return api.post(path, body, "Idempotency-Key", key);
  }

  private int builds() {
    return api.get("builds").json().get("items").size();
  }

  @Test
  void repeatsAtOnceMakeOneBuildAndGetOneAnswer() {
    List<Api.Answer> answers =
        IntStream.range(0, 8).parallel().mapToObj(i -> post("builds", spec, "k")).toList();

    assertThat(answers.stream().map(answer -> answer.expect(202)).distinct()).hasSize(1);
    Api.Answer quoted = post("builds", spec, "\"k\"");
    assertThat(quoted.header("Idempotent-Replayed")).isEqualTo("true");
    assertThat(quoted.header("Location")).endsWith(quoted.json().get("id").asText());
    assertThat(builds()).isOne();
  }

  @Test
  void aKeyIsForOneRequestOfOneCaller() {
    post("builds", spec, "k").expect(202);

    assertThat(post("builds", spec + " ", "k").expect(422).get("code").asText())
        .isEqualTo("idempotency-key-reused");
    post("builds", spec, "x".repeat(256)).expect(400);
    api.as("requester", project).post("builds", spec, "Idempotency-Key", "k").expect(202);
    assertThat(builds()).isEqualTo(2);
  }

  @Test
  void aRefusalUsesNoKeyUpAndARollbackGoesBackOnce() throws IOException {
    String channel = "channels/c-" + project;
    api.put(channel, "{spec: " + spec + "}").expect(201);
    post(channel + "/rollback", "", "back").expect(409);
    List<String> sdks = new ArrayList<>();
    for (int commit = 1; commit <= 3; commit++) {
      post(channel + "/trigger", "", "t" + commit).expect(202);
      sdks.add(worker.resolve(commit).finish(true));
      post(channel + "/trigger", "", "t" + commit).expect(202);
    }

    post(channel + "/rollback", "", "back").expect(200);
    post(channel + "/rollback", "", "back").expect(200);

    assertThat(api.get(channel).json().get("sdkId").asText()).isEqualTo(sdks.get(1));
    assertThat(builds()).isEqualTo(3);
  }

  @Test
  void aTokensSecretIsNotKept() {
    String wanted = "{name: ci, role: reader, projects: [" + project + "]}";
    String id = post("tokens", wanted, "k").expect(201).get("id").asText();

    assertThat(post("tokens", wanted, "k").expect(409).get("detail").asText()).contains(id);
  }

  @Test
  void theClientAsksAgainWhenAnAnswerIsLost() throws IOException {
    try (FaultyProxy network = new FaultyProxy(api.root())) {
      AtomicInteger posts = new AtomicInteger();
      network.loses = path -> path.endsWith("/builds") && posts.incrementAndGet() == 1;

      Cli.of(api, home)
          .with("SDK_FACTORY_URL", network.url())
          .succeed("request", Files.writeString(home.resolve("spec.yml"), spec));

      assertThat(posts).hasValue(2);
      assertThat(builds()).isOne();
    }
  }
}
