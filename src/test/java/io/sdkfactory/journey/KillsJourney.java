package io.sdkfactory.journey;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.core.Trees;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.PackagedService;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * {@code bin/test --only kills}: requests and pushes go on while the service is killed again and
 * again. Its steps are scripted, and write their commit and packages into the installer.
 */
@Timeout(value = 2, unit = TimeUnit.DAYS)
class KillsJourney {
  private static final int LONGEST_LIFE_MILLIS = 12_000;

  @TempDir Path folder;

  private final Random dice = new Random(Long.getLong("seed", 1));
  private final List<Request> accepted = new ArrayList<>();
  private int head = 1;

  private record Request(String build, String library, int commit, boolean pinned) {}

  @Test
  void noRequestIsLostAndNoSdkIsPartialOrAnothers() throws Exception {
    int kills = Integer.getInteger("kills");
    try (PackagedService service = new PackagedService(folder).withScriptedChecks()) {
      service.set("SDK_FACTORY_BUILDS_CONCURRENCY", 2).set("SDK_FACTORY_BUILDS_LEASE", "3s");
      Path branch =
          Files.createDirectories(service.data().resolve("caches/default/trusted/git"))
              .resolve("head");
      push(branch);
      for (int i = 0; i < kills; i++) {
        Api api = service.start();
        CompletableFuture<Void> killed =
            CompletableFuture.runAsync(
                service::kill,
                CompletableFuture.delayedExecutor(
                    dice.nextInt(LONGEST_LIFE_MILLIS), TimeUnit.MILLISECONDS));
        for (int sent = 0; sent < 2 && !killed.isDone(); sent++) {
          request(api);
          Thread.sleep(dice.nextInt(3000));
        }
        if (dice.nextInt(3) == 0) {
          head++;
          push(branch);
        }
        killed.join();
      }

      Api api = service.start();
      await()
          .atMost(Duration.ofHours(1))
          .pollInterval(Duration.ofSeconds(2))
          .until(
              () ->
                  api.get("builds/facets").json().get("state").findValuesAsText("value").stream()
                      .allMatch(List.of("succeeded", "failed")::contains));
      Map<String, String> installers = verifyEverySdk(api);
      Map<String, Long> endings =
          accepted.stream()
              .map(request -> endingOf(request, api, installers))
              .collect(groupingBy(ending -> ending, counting()));
      await()
          .atMost(Duration.ofMinutes(2))
          .untilAsserted(() -> assertThat(service.data().resolve("work")).isEmptyDirectory());

      assertThat(endings).containsKey("succeeded");
      System.out.printf(
          "%d kills, %d commits, %d SDKs; %d accepted requests ended as %s%n",
          kills, head, installers.size(), accepted.size(), endings);
    }
  }

  private void push(Path branch) throws IOException {
    Path draft = Trees.writeReadable(branch.resolveSibling("draft"), "%040d".formatted(head));
    Files.move(draft, branch, StandardCopyOption.ATOMIC_MOVE);
  }

  private void request(Api api) {
    boolean pinned = dice.nextBoolean();
    int commit = pinned ? Math.max(1, head - dice.nextInt(2)) : head;
    String library = dice.nextBoolean() ? "liba" : "libb";
    String lock = pinned ? "{repositories: {poky: {commit: '%040d'}}}".formatted(commit) : "{}";
    try {
      Api.Answer answer =
          api.post(
              "builds",
              "{distro: poky, image: moving, packages: {target: %s}, lock: %s}"
                  .formatted(library, lock));
      assertThat(answer.status()).as(answer.text()).isIn(200, 202);
      accepted.add(new Request(answer.json().get("id").asText(), library, commit, pinned));
    } catch (UncheckedIOException killedMeanwhile) {
      // It was never accepted, so nothing is owed.
    }
  }

  /** Gives each one's installer, by its id. */
  private Map<String, String> verifyEverySdk(Api api) throws Exception {
    Map<String, String> installers = new HashMap<>();
    for (String page = "sdks?limit=100"; page != null; ) {
      JsonNode list = api.get(page).expect(200);
      for (JsonNode listed : list.get("items")) {
        String id = listed.get("id").asText();
        JsonNode sdk = api.get("sdks/" + id).expect(200);
        DownloadedSdk files = DownloadedSdk.fetchAndVerify(api, sdk, folder.resolve(id));
        installers.put(
            id, Files.readString(files.folder().resolve(files.installerName()), ISO_8859_1));
        assertThat(installers.get(id))
            .contains(
                "built from %s for %s"
                    .formatted(
                        sdk.at("/lock/repositories/poky/commit").asText(),
                        sdk.at("/spec/packages/target")));
      }
      page = list.hasNonNull("next") ? "sdks?limit=100&cursor=" + list.get("next").asText() : null;
    }
    return installers;
  }

  private static String endingOf(Request request, Api api, Map<String, String> installers) {
    JsonNode build = api.get("builds/" + request.build()).expect(200);
    if (build.hasNonNull("error")) {
      assertThat(build.at("/error/code").asText()).as(build.toString()).isEqualTo("worker-lost");
      return "worker-lost";
    }
    String installer = installers.get(build.get("sdkId").asText());
    assertThat(installer).as(build.toString()).contains(request.library());
    assertThat(Integer.parseInt(installer.replaceFirst("(?s).*?built from (\\d+).*", "$1")))
        .as(build.toString())
        .isBetween(request.commit(), request.pinned() ? request.commit() : Integer.MAX_VALUE);
    return build.get("state").asText();
  }
}
