package io.sdkfactory.journey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Containers;
import io.sdkfactory.testing.FlakyRelay;
import io.sdkfactory.testing.PackagedService;
import io.sdkfactory.testing.SharedBackEnds;
import io.sdkfactory.testing.Shelf;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * {@code bin/test --only deployment}: real processes on PostgreSQL and S3, with scripted steps,
 * while things die around them.
 */
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class SharedFaultsDeployment {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final int WORKERS = 6;

  @TempDir static Path folder;
  private static SharedBackEnds shared;
  private static PackagedService worker;
  private static PackagedService front;
  private static Api api;

  private final String project = Shelf.newProject();
  private final List<PackagedService> workers = new ArrayList<>(List.of(worker));

  /**
   * Requests go to a replica that never builds, so every log and file read here has been shared.
   */
  @BeforeAll
  static void start() throws Exception {
    shared = SharedBackEnds.start(folder);
    front = replica("front", "api");
    api = front.start();
    worker = replica("worker", "worker");
    assertThat(worker.start().get("sdks").expect(404).get("detail").asText())
        .contains("only builds");
  }

  @AfterAll
  static void stop() throws Exception {
    worker.close();
    front.close();
    shared.close();
  }

  private static PackagedService replica(String name, String role) throws Exception {
    return new PackagedService(folder.resolve(name))
        .withScriptedChecks()
        .setAll(shared.environment())
        .set("SDK_FACTORY_ROLE", role)
        .set("SDK_FACTORY_JSON_LOGS", true)
        .set("SDK_FACTORY_BUILDS_CONCURRENCY", WORKERS)
        .set("SDK_FACTORY_BUILDS_LEASE", "5s")
        .set("SDK_FACTORY_BUILDS_REATTACH_WAIT", "1s");
  }

  @AfterEach
  void eachRequestEndedOnceAndWhatIsPublishedIsWholeAndNothingIsLeft() throws Exception {
    shared.s3().relay.mode = FlakyRelay.Mode.PASS;
    JsonNode builds = api.get("builds?project=" + project).json().get("items");
    JsonNode sdks = api.get("sdks?project=" + project).json().get("items");
    assertThat(builds).isNotEmpty().allMatch(build -> build.hasNonNull("finishedAt"));
    assertThat(sdks.valueStream().map(sdk -> sdk.get("id")))
        .containsExactlyInAnyOrderElementsOf(
            builds.findValues("sdkId").stream().filter(JsonNode::isTextual).toList());
    for (JsonNode sdk : sdks) {
      DownloadedSdk.fetchAndVerify(api, sdk, folder.resolve(sdk.get("id").asText()));
    }
    for (PackagedService replica : workers) {
      await()
          .atMost(PATIENCE)
          .untilAsserted(() -> assertThat(replica.data().resolve("work")).isEmptyDirectory());
    }
    for (JsonNode build : builds) {
      assertThat(Containers.ownedBy(build.get("id").asText())).isEmpty();
    }
    workers.stream().skip(1).forEach(PackagedService::close);
  }

  private String submit(String image) {
    return api.submit("{distro: poky, project: " + project + ", image: " + image + "}");
  }

  private static String awaitLine(String id, String line) {
    await().atMost(PATIENCE).until(() -> api.log(id).contains(line));
    return id;
  }

  private void letStepsGoOn(PackagedService replica) throws IOException {
    Files.createFile(
        Files.createDirectories(replica.data().resolve("caches/" + project + "/trusted/sstate"))
            .resolve("go"));
  }

  private String submitAndSpoilUpload(FlakyRelay.Mode mode) {
    shared.s3().relay.spoiled.set(0);
    shared.s3().relay.mode = mode;
    String id = submit("large");
    await().atMost(PATIENCE).until(() -> shared.s3().relay.spoiled.get() > 0);
    return id;
  }

  /** Holds every publication, with its files stored, until the connection is closed. */
  private static Connection barPublication() throws Exception {
    Connection connection = shared.database().connect();
    connection.setAutoCommit(false);
    try (Statement statement = connection.createStatement()) {
      statement.execute("lock table sdk in share mode");
    }
    return connection;
  }

  private static void awaitBarredPublication(Connection connection) {
    await()
        .atMost(PATIENCE)
        .until(
            () -> {
              try (Statement statement = connection.createStatement();
                  ResultSet waiting =
                      statement.executeQuery(
                          "select 1 from pg_locks where not granted and relation = 'sdk'::regclass")) {
                return waiting.next();
              }
            });
  }

  @Test
  void killedWithABuildInEachState() throws Exception {
    List<String> ids =
        new ArrayList<>(
            Stream.of("parse", "fetch", "build").map(step -> submit("wait-in-" + step)).toList());
    ids.forEach(id -> awaitLine(id, "waiting in"));
    ids.add(submitAndSpoilUpload(FlakyRelay.Mode.STALL));
    ids.add(awaitLine(submit("slow-test"), "waiting in testing"));
    try (Connection bar = barPublication()) {
      ids.add(submit("tiny"));
      ids.add(submit("tiny, packages: {target: [queued]}"));
      awaitBarredPublication(bar);
      assertThat(ids)
          .extracting(id -> api.build(id).get("state").asText())
          .containsExactly(
              "resolving", "fetching", "building", "signing", "testing", "signing", "queued");
      worker.kill();
    }
    shared.s3().relay.mode = FlakyRelay.Mode.PASS;
    letStepsGoOn(worker);

    worker.start();

    ids.forEach(api::awaitSdk);
    assertThat(ids.subList(2, 6))
        .allSatisfy(
            id ->
                assertThat(api.log(id))
                    .contains("attaching")
                    .containsOnlyOnce("checkout: network"));
    assertThat(api.log(ids.get(2))).containsOnlyOnce("went on in build");
    assertThat(worker.log()).contains("\"buildId\":\"" + ids.get(0));
  }

  @Test
  void theContainerKilled() throws Exception {
    String id = awaitLine(submit("wait-in-build"), "waiting in build");

    Containers.kill(Containers.ownedBy(id).get(0));
    letStepsGoOn(worker);

    api.awaitSdk(id);
    assertThat(api.log(id)).contains("killed from outside");
  }

  @Test
  void theDatabaseAwayWhileABuildEnds() throws Exception {
    String id = awaitLine(submit("wait-in-build"), "waiting in build");

    shared.database().stop();
    letStepsGoOn(worker);
    await().atMost(PATIENCE).until(() -> Containers.ownedBy(id).isEmpty());
    assertThat(api.get("/q/health/ready").status()).isEqualTo(503);
    assertThat(api.get("builds").status()).isEqualTo(503);
    shared.database().start();

    api.awaitSdk(id);
    assertThat(api.log(id)).containsOnlyOnce("checkout: network");
  }

  @Test
  void theStoreFailingInMidUpload() {
    String id =
        awaitLine(
            submitAndSpoilUpload(FlakyRelay.Mode.CUT),
            "will carry on later: The file store failed");

    shared.s3().relay.mode = FlakyRelay.Mode.PASS;

    api.awaitSdk(id);
    assertThat(api.log(id)).containsOnlyOnce("checkout: network");
  }

  @Test
  void aCancelJustBeforePublicationWinsAndOneJustAfterLoses() throws Exception {
    String early = submitAndSpoilUpload(FlakyRelay.Mode.STALL);
    api.post("builds/" + early + "/cancel", "").expect(202);
    shared.s3().relay.mode = FlakyRelay.Mode.PASS;
    assertThat(api.awaitEnd(early).get("state").asText()).isEqualTo("cancelled");

    CompletableFuture<Api.Answer> cancel;
    String late;
    try (Connection bar = barPublication()) {
      late = submit("tiny");
      awaitBarredPublication(bar);
      cancel = CompletableFuture.supplyAsync(() -> api.post("builds/" + late + "/cancel", ""));
    }

    cancel.join().expect(409);
    api.awaitSdk(late);
  }

  @Test
  void aReplicaPausedPastItsLeaseCannotPublish() throws Exception {
    String id = submitAndSpoilUpload(FlakyRelay.Mode.STALL);
    PackagedService other = replica("other", "worker");
    workers.add(other);
    worker.signal("STOP");
    try {
      shared.s3().relay.mode = FlakyRelay.Mode.PASS;
      other.start();
      api.awaitSdk(id);
    } finally {
      worker.signal("CONT");
    }

    await()
        .atMost(PATIENCE)
        .until(() -> worker.log().contains(id + ": left to the worker that has taken it over"));
    assertThat(api.log(id).lines().toList()).last().asString().contains("signed SDK");
  }
}
