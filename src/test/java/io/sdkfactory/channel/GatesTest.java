package io.sdkfactory.channel;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.wire.GateVerdict;
import io.sdkfactory.task.FakeWorker;
import io.sdkfactory.task.TaskKind;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Cli;
import io.sdkfactory.testing.Shelf;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How a channel waits for its gates. {@code GatesIT} runs the gates that need a sandbox. */
@QuarkusTest
class GatesTest {
  @Inject Shelf shelf;
  @Inject FakeWorker worker;
  @TempDir Path home;

  private final String project = Shelf.newProject();
  private final String channel = "channels/" + project;
  private final String spec = "{distro: poky, project: " + project + "}";
  private Api api;

  @BeforeEach
  void defineAGatedChannel() throws IOException {
    worker.emptyTheQueue();
    api = shelf.api();
    api.put("projects/" + project + "/devices/board", "libc6 arm64 2.36").expect(200);
    api.put(channel, "{gates: {devices: board}, spec: " + spec + "}").expect(201);
  }

  private String build(int commit) throws IOException {
    api.post(channel + "/trigger", "").expect(202);
    return worker.resolve(commit).finish(true);
  }

  private void judge(String... objections) {
    worker.answer(
        TaskKind.RUN_GATES,
        new GateVerdict(
            "",
            "",
            "",
            Digest.of(""),
            null,
            "",
            List.of(new GateVerdict.GateResult("abi", List.of(objections), List.of()))));
  }

  private String at(String pointer) {
    return api.get(channel).json().at(pointer).asText(null);
  }

  @Test
  void onlyTheNewestCandidateMovesItAndItsVerdictIsSigned() throws IOException {
    build(1);
    String newest = build(2);
    assertThat(at("/sdkId")).isNull();

    worker.runQuick(TaskKind.RUN_GATES);

    assertThat(api.get(channel + "/history").json().findValuesAsText("sdkId"))
        .containsExactly(newest);
    Cli cli =
        Cli.of(api, home)
            .with("SDK_FACTORY_KEY", api.get("keys").json().at("/items/0/fingerprint").asText());
    assertThat(cli.succeed("channels", "verdict", project))
        .contains(newest, "device board", "Not checked");
    assertThat(cli.succeed("channels", "verdict", project, "--log"))
        .contains("device board: passed");
  }

  @Test
  void aFailedGateHoldsItUntilAnAdminOverridesAndRollbackIsNotGated() throws IOException {
    String first = build(1);
    judge();
    String second = build(2);
    api.post(channel + "/override", "{sdkId: %s, reason: early}".formatted(second)).expect(409);
    judge("libz.so.1 has gone.");
    assertThat(List.of(at("/sdkId"), at("/candidate/objections/0")))
        .containsExactly(first, "abi: libz.so.1 has gone.");

    Cli.of(api, home).succeed("channels", "override", project, "--reason", "nobody uses it");
    assertThat(api.get(channel + "/history").json().at("/items/0/cause").asText())
        .endsWith("overriding the gates: nobody uses it");

    build(3);
    assertThat(api.post(channel + "/rollback", "").expect(200).get("sdkId").asText())
        .isEqualTo(first);
    judge();
    assertThat(at("/sdkId")).isEqualTo(first);
  }

  @Test
  void promotingAndPinningToAnotherSdkWaitToo() throws IOException {
    String other = shelf.publish(spec, true);
    api.put(channel + "-b", "{project: " + project + "}").expect(201);
    api.post(channel + "-b/pin", "{sdkId: " + other + "}").expect(200);

    api.post(channel + "/promote", "{from: " + project + "-b}").expect(200);
    judge("no");
    api.post(channel + "/pin", "{sdkId: " + other + "}").expect(200);
    build(1);
    assertThat(List.of(at("/sequence"), at("/pinned"))).containsExactly("0", "false");

    judge();
    assertThat(List.of(at("/sdkId"), at("/pinned"))).containsExactly(other, "true");
  }

  @Test
  void gatesThatCannotRunHoldItAndOnlyAnEmptySetDropsThem() throws IOException {
    Path gates =
        Files.writeString(
            home.resolve("gates.yml"), "canaries:\r\n- url: https://a.org/b\r\n  run: make\r\n");
    Cli.of(api, home).succeed("channels", "set", project, "--gates", gates);
    api.put(channel, "{spec: " + spec + "}").expect(200);
    String sdk = build(1);
    worker.runQuick(TaskKind.RUN_GATES);
    assertThat(at("/candidate/objections/0")).contains("could not be run", "No container engine");

    Cli.of(api, home).succeed("channels", "set", project, "--gates", "none");
    assertThat(at("/sdkId")).isEqualTo(sdk);
  }

  @Test
  void namesEveryFaultOfItsGates() {
    assertThat(
            api.put(
                    channel,
                    "{project: %s, gates: {devices: [absent], canaries: [{url: 'file:///a'}], api: true}}"
                        .formatted(project))
                .expect(400)
                .findValuesAsText("field"))
        .containsExactly(
            "gates.canaries[0].url", "gates.canaries[0].run", "gates.api", "gates.devices");
  }
}
