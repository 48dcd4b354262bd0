package io.sdkfactory.journey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.core.Trees;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.Containers;
import io.sdkfactory.testing.PackagedService;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged service with scripted steps in place of BitBake, each failing in its own way. */
class FaultsIT {
  @TempDir static Path folder;
  private static PackagedService service;
  private static Api api;

  @BeforeAll
  static void start() throws Exception {
    service =
        new PackagedService(folder)
            .withScriptedSteps()
            .withReadyKey()
            .set("SDK_FACTORY_BUILDS_LEASE", "4s");
    api = service.start();
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  @AfterEach
  void nothingIsPublishedOrLeftOver() throws Exception {
    assertThat(api.get("sdks").json().get("items")).isEmpty();
    for (String id : api.get("builds?limit=2").json().findValuesAsText("id")) {
      assertThat(Containers.ownedBy(id)).isEmpty();
    }
    await()
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(() -> assertThat(service.data().resolve("work")).isEmptyDirectory());
  }

  private static String spec(String fault) {
    return "{distro: poky, image: " + fault + "}";
  }

  private static String startHanging() {
    String id = api.submit(spec("hang"));
    try (Stream<String> log = api.follow(id)) {
      assertThat(log.anyMatch("hanging"::equals)).isTrue();
    }
    return id;
  }

  private static void awaitHanging(String id, int attempt) {
    await()
        .atMost(Duration.ofMinutes(2))
        .until(() -> api.log(id).lines().filter("hanging"::equals).count() == attempt);
  }

  private static void cancel(String id) {
    assertThat(api.post("builds/" + id + "/cancel", "").status()).isEqualTo(202);
    assertThat(api.awaitEnd(id).get("state").asText()).isEqualTo("cancelled");
  }

  @ParameterizedTest
  @CsvSource({
    "error,       build-failed,  it went wrong",
    "no-output,   bad-output,    left no folder out/sdk",
    "no-install,  test-failed,   cannot unpack",
  })
  void aFailedBuildSaysWhy(String fault, String code, String cause) {
    JsonNode error = api.failureOf(spec(fault));

    assertThat(error.get("code").asText()).isEqualTo(code);
    assertThat(error.get("message").asText()).contains(cause);
  }

  @Test
  void aPinThatCannotBeMetIsNamed() {
    JsonNode error = api.failureOf("{distro: poky, lock: {builderImage: " + "0".repeat(64) + "}}");

    assertThat(error.get("code").asText()).isEqualTo("lock-unsatisfiable");
    assertThat(error.get("message").asText()).contains("builderImage");
  }

  @Test
  void aRunningBuildShowsProgressHasNoNetworkAndCanBeCancelled() throws Exception {
    String id = startHanging();

    await().until(() -> api.build(id).at("/progress/tasksTotal").asInt() == 9);
    assertThat(api.build(id).get("state").asText()).isEqualTo("building");
    assertThat(api.log(id))
        .contains(
            "checkout: network=yes access=yes",
            "fetch: network=yes access=yes",
            "build: network=no access=no");
    assertThat(Containers.ownedBy(id)).hasSize(1);
    cancel(id);
  }

  @Test
  @Tag("slow")
  void aKilledContainerIsTriedAgainButNotForEver() throws Exception {
    String id = startHanging();

    for (int attempt = 1; attempt <= 3; attempt++) {
      awaitHanging(id, attempt);
      Containers.kill(Containers.ownedBy(id).get(0));
    }

    assertThat(api.awaitEnd(id).at("/error/code").asText()).isEqualTo("sandbox-fault");
  }

  @Test
  void aFailedTaskIsNotTriedAgainAndItsLogIsKept() {
    String id = api.submit(spec("failed-task"));

    JsonNode error = api.awaitEnd(id).get("error");

    assertThat(error.get("recipe").asText() + " " + error.get("task").asText())
        .isEqualTo("broken do_install");
    assertThat(api.get("builds/" + id + "/task-log").text()).isEqualTo("the whole log\n");
    assertThat(api.log(id)).doesNotContain("attempt 2");
  }

  @Test
  void whatAFailedBuildCachedIsThereForTheNext() {
    api.failureOf(spec("cache-then-fail"));

    assertThat(api.failureOf(spec("cache-then-fail")).get("message").asText())
        .contains("2 objects");
    assertThat(
            api.failureOf("{distro: poky, image: cache-then-fail, project: other}")
                .get("message")
                .asText())
        .contains("1 objects");
  }

  @Test
  void aRequestThatBringsCodeReadsTheTrustedCachesAndWritesItsOwn() {
    String plain = "{distro: poky, project: wary, image: cache-then-fail}";
    String withCode = plain.replace("}", ", conf: 'A = \"b\"'}");
    api.failureOf(plain);

    assertThat(
            Stream.of(withCode, withCode.replace("cache-then-fail", "poison-shared"), plain)
                .map(spec -> api.failureOf(spec).get("message").asText().replaceAll("\\D", "")))
        .containsExactly("1", "1", "2");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aBuildOutlivesTheService(boolean killed) throws Exception {
    String id = startHanging();
    String token = api.token();
    String keys = api.get("keys").text();

    List<String> container = Containers.ownedBy(id);
    if (killed) {
      service.kill();
    } else {
      service.close();
    }
    api = service.start();
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> api.log(id).matches("(?s).*attaching to the build.* building\n.*"));

    assertThat(Containers.ownedBy(id)).isEqualTo(container);
    assertThat(api.log(id)).containsOnlyOnce("checkout: network");
    assertThat(api.token()).isEqualTo(token);
    assertThat(api.get("keys").text()).isEqualTo(keys);
    cancel(id);
  }

  @Test
  @Tag("slow")
  void aBadSettingStopsTheStartWithOneLine() throws Exception {
    Command launch =
        Command.run(
            folder,
            "env",
            "SDK_FACTORY_DATA_DIR=other",
            "QUARKUS_HTTP_PORT=0",
            "SDK_FACTORY_GIT_MIRRORS=https://a.org/=/absent",
            service.home().resolve("bin/sdk-factory"),
            "serve");

    assertThat(launch.status()).isNotZero();
    assertThat(launch.output()).contains("/absent, is not a folder").doesNotContain("\tat ");
  }

  @Test
  void withoutItsKeyTheServiceIsNotReadyAndBuildsNothing() throws Exception {
    Path key = Trees.list(service.data().resolve("keys")).get(1);
    Path away = Files.move(key, folder.resolve("key"));
    try {
      assertThat(api.get("/q/health/ready").status()).isEqualTo(503);
      assertThat(api.failureOf(spec("hang")).get("code").asText())
          .isEqualTo("signing-key-unavailable");
    } finally {
      Files.move(away, key);
    }
    assertThat(api.get("/q/health/ready").status()).isEqualTo(200);
  }
}
