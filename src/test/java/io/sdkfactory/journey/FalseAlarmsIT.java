package io.sdkfactory.journey;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.sdkfactory.core.Trees;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Cli;
import io.sdkfactory.testing.PackagedService;
import io.sdkfactory.testing.Shelf;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged service with scripted steps, whose SDK fails two checks or spoils its reports. */
class FalseAlarmsIT {
  @TempDir static Path folder;
  private static PackagedService service;
  private static Api api;

  private final String project = Shelf.newProject();

  @BeforeAll
  static void start() throws Exception {
    service = new PackagedService(folder).withScriptedChecks().withReadyKey();
    api = service.start();
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  private String request(String fields) {
    return api.submit(
        "{distro: poky, image: false-alarms, project: %s, %s}".formatted(project, fields));
  }

  private static List<String> stepsOf(String build) {
    return api.awaitEnd(build).get("steps").findValuesAsText("step");
  }

  private static JsonNode provenanceOf(JsonNode sdk) throws Exception {
    String envelope =
        api.get("sdks/" + sdk.get("id").asText() + "/files/provenance.intoto.jsonl").text();
    ObjectMapper json = new ObjectMapper();
    return json.readTree(
        new String(
            Base64.getDecoder().decode(json.readTree(envelope).get("payload").asText()), UTF_8));
  }

  @Test
  void aWaiverCostsATestAndIsOnRecord() throws Exception {
    String built = request("");
    JsonNode error = api.awaitEnd(built).get("error");
    assertThat(error.get("message").asText()).contains("no luck with cmake");
    assertThat(error.get("hint").asText()).contains("tests: {waive: [cmake, meson]}");

    String tooFew = request("tests: {waive: cmake}");
    assertThat(stepsOf(tooFew)).containsExactly("resolving", "testing");
    assertThat(api.build(tooFew).at("/error/message").asText()).contains("no luck with meson");

    Path checks = service.home().resolve("containers/test/run-checks");
    String sound = Files.readString(checks);
    Files.writeString(checks, "#!/bin/sh\nmkdir out; echo '[' >out/tests.json\n");
    JsonNode cutShort = api.awaitEnd(request("tests: {waive: [meson, cmake]}"));
    assertThat(cutShort.at("/error/code").asText()).isEqualTo("bad-output");
    Files.writeString(checks, sound);

    service.restart();
    String enough = request("tests: {waive: [meson, cmake, run]}");
    JsonNode sdk = api.awaitSdk(enough);

    assertThat(stepsOf(enough)).containsExactly("resolving", "testing", "signing");
    assertThat(sdk.at("/tests/waived")).hasToString("[\"cmake\",\"meson\"]");
    JsonNode predicate = provenanceOf(sdk).get("predicate");
    assertThat(predicate.at("/runDetails/byproducts/0/annotations/report/waived"))
        .isEqualTo(sdk.at("/tests/waived"));
    assertThat(predicate.at("/buildDefinition/internalParameters/builtBy").asText())
        .endsWith(built);
    Cli cli = Cli.of(api, folder);
    assertThat(cli.succeed("list", "--project", project)).contains("cmake, meson");
    assertThat(cli.succeed("show", sdk.get("id").asText()))
        .containsPattern("waived: +cmake, meson");
    assertThat(api.get("sdks/latest?distro=poky&image=false-alarms&project=" + project).status())
        .isEqualTo(404);
  }

  @Test
  @Tag("slow")
  void whatIsKeptServesOnlyAFurtherWaiverOfTheSameInputsAndOnlyForAWhile() throws Exception {
    api.awaitEnd(request(""));

    assertThat(stepsOf(request(""))).contains("building");
    assertThat(stepsOf(request("tests: {waive: cmake}, packages: {target: a}")))
        .contains("building");
    assertThat(stepsOf(request("tests: {waive: meson}, force: true"))).contains("building");

    Path kept = service.data().resolve("kept");
    for (Path output : Trees.list(kept)) {
      Files.setLastModifiedTime(output, FileTime.from(Instant.now().minus(Duration.ofDays(4))));
    }
    await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> assertThat(kept).isEmptyDirectory());
    assertThat(stepsOf(request("tests: {waive: [cmake, meson]}"))).contains("building", "signing");
  }

  @Test
  void noReportFailsABuild() {
    String id = api.submit("{distro: poky, image: spoilt-reports}");

    assertThat(api.awaitSdk(id).get("files").findValuesAsText("role"))
        .contains("installer", "sbom");
    assertThat(api.log(id))
        .contains(
            "without the packages' licences",
            "without the packages' other names",
            "without the build's own SBOM");
  }
}
