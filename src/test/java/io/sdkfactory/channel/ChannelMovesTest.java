package io.sdkfactory.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.Caches.Tier;
import io.sdkfactory.task.FakeWorker;
import io.sdkfactory.task.TaskKind;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Cli;
import io.sdkfactory.testing.Shelf;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@QuarkusTest
class ChannelMovesTest {
  @Inject Shelf shelf;
  @Inject FakeWorker worker;
  @Inject Triggers triggers;
  @Inject ChannelRows rows;

  @TempDir Path home;

  private final String project = Shelf.newProject();
  private final String name = "c-" + project;
  private final String spec = "{distro: poky, project: " + project + "}";
  private Api api;

  @BeforeEach
  void defineAChannel() throws IOException {
    worker.emptyTheQueue();
    api = shelf.api();
    api.put("channels/" + name, "{spec: " + spec + "}").expect(201);
  }

  private String trigger() {
    return api.post("channels/" + name + "/trigger", "").expect(202).get("id").asText();
  }

  private JsonNode channel() {
    return api.get("channels/" + name).json();
  }

  private String current() {
    return channel().get("sdkId").textValue();
  }

  private String advanceTo(int commit) throws IOException {
    trigger();
    return worker.resolve(commit).finish(true);
  }

  private JsonNode act(String action, String body, int status) {
    return api.post("channels/" + name + "/" + action, body).expect(status);
  }

  @Test
  void aBurstOfTriggersIsOneBuildAndOnlyAChangeMovesTheChannel() throws IOException {
    assertThat(trigger()).isEqualTo(trigger());
    String first = worker.resolve(1).finish(true);
    assertThat(current()).isEqualTo(first);

    assertThat(advanceTo(1)).isEqualTo(first);

    assertThat(channel().get("sequence").asInt()).isEqualTo(1);
    assertThat(channel().get("lastOutcome").asText()).endsWith("found nothing changed.");
  }

  @Test
  void aSlowOlderBuildNeverOvertakesANewerOne() throws IOException {
    trigger();
    FakeWorker.Work slow = worker.resolve(1);
    String newer = advanceTo(2);

    slow.finish(true);

    assertThat(current()).isEqualTo(newer);
    assertThat(channel().get("lastOutcome").asText()).endsWith("was overtaken.");
  }

  @Test
  void aRevertMovesItBackToTheSdkThatExists() throws IOException {
    String first = advanceTo(1);
    advanceTo(2);

    advanceTo(1);

    assertThat(current()).isEqualTo(first);
    assertThat(channel().get("sequence").asInt()).isEqualTo(3);
  }

  @Test
  void neitherAnUntestedSdkNorAnEarlierSpecsMovesIt() throws IOException {
    trigger();
    String untested = worker.resolve(1).finish(false);
    assertThat(act("pin", "{sdkId: " + untested + "}", 409).get("detail").asText())
        .contains("not been tested");
    trigger();
    api.put("channels/" + name, "{spec: " + spec.replace("}", ", machine: other}") + "}")
        .expect(200);
    worker.resolve(2).finish(true);

    assertThat(current()).isNull();
    api.get("channels/" + name + "/pointer").expect(404);
  }

  @Test
  void anEmptyDefinitionWipesNothing() {
    api.put("channels/" + name, "").expect(400);

    assertThat(api.get("channels/" + name).json().at("/spec/distro").asText()).isEqualTo("poky");
  }

  @Test
  void eachRollbackGoesFurtherBackAndPins() throws IOException {
    List<String> sdks = List.of(advanceTo(1), advanceTo(2), advanceTo(3));

    assertThat(act("rollback", "", 200).get("sdkId").asText()).isEqualTo(sdks.get(1));
    assertThat(act("rollback", "", 200).get("sdkId").asText()).isEqualTo(sdks.get(0));
    act("rollback", "", 409);
    String fourth = advanceTo(4);
    assertThat(current()).isEqualTo(sdks.get(0));

    act("unpin", "", 200);
    advanceTo(4);

    assertThat(api.get("channels/" + name + "/history").json().findValuesAsText("sdkId"))
        .containsExactly(fourth, sdks.get(0), sdks.get(1), sdks.get(2), sdks.get(1), sdks.get(0));
  }

  @Test
  void promotionStaysWithinAProject() throws IOException {
    Cli cli = Cli.of(api, home);
    String sdk = advanceTo(1);
    cli.succeed("channels", "set", name + "-stable", "--project", project);
    cli.succeed("channels", "set", name + "-foreign", "--project", "other");

    assertThat(cli.succeed("channels", "promote", name, name + "-stable")).contains(sdk);
    assertThat(cli.succeed("channels", "history", name + "-stable"))
        .contains("promotion from " + name);
    assertThat(cli.expect(1, "channels", "promote", name, name + "-foreign").err())
        .contains("The project other has no SDK");
    assertThat(cli.expect(1, "channels", "trigger", name + "-stable").err())
        .contains("has no spec");
  }

  @Test
  void aDeletedChannelKeepsItsProjectAndItsSequence() throws IOException {
    advanceTo(1);
    assertThat(api.delete("channels/" + name).status()).isEqualTo(204);
    api.get("channels/" + name).expect(404);
    api.put("channels/" + name, "{project: other}").expect(409);

    api.put("channels/" + name, "{spec: " + spec + "}").expect(201);
    advanceTo(1);

    assertThat(channel().get("sequence").asInt()).isEqualTo(2);
  }

  @Test
  void aProtectedChannelSharesNothingWithAnAdHocBuildOfItsSpec() throws IOException {
    api.put("projects/" + project, "{protectChannelCaches: true}").expect(200);
    api.submit(spec);
    trigger();
    FakeWorker.Work adHoc = worker.resolve(1);
    String poisoned = adHoc.finish(true);
    FakeWorker.Work own = worker.resolve(1);

    assertThat(own.finish(true)).isNotEqualTo(poisoned).isEqualTo(current());
    assertThat(List.of(adHoc.caches(), own.caches()))
        .containsExactly(new Caches(project, Tier.TRUSTED), new Caches(project, Tier.CHANNELS));
  }

  @Test
  void byDefaultAChannelTakesNothingFromARequestThatBringsCode() throws IOException {
    String withCode = spec.replace("}", ", conf: 'A = \"b\"'}");
    api.put("channels/" + name, "{spec: " + withCode + "}").expect(200);
    api.submit(withCode);
    FakeWorker.Work adHoc = worker.resolve(1);
    trigger();
    FakeWorker.Work beside = worker.resolve(1);
    String poisoned = adHoc.finish(true);

    assertThat(beside.finish(true)).isNotEqualTo(poisoned).isEqualTo(current());
    assertThat(adHoc.caches().tier()).isEqualTo(Tier.PROJECT);
    assertThat(beside.caches().tier()).isEqualTo(Tier.TRUSTED);

    api.submit(withCode);
    String untrusted = worker.resolve(2).finish(true);
    trigger();
    assertThat(worker.resolve(2).finish(true)).isNotEqualTo(untrusted);

    trigger();
    String trusted = worker.resolve(3).finish(true);
    api.submit(withCode);
    assertThat(worker.resolve(3).finish(true)).isEqualTo(trusted);
  }

  @Test
  void aChannelReusesWhatAPlainRequestBuilt() throws IOException {
    api.submit(spec);
    String plain = worker.resolve(1).finish(true);
    trigger();

    assertThat(worker.resolve(1).finish(true)).isEqualTo(plain);
  }

  @Test
  void aScheduleThatWasMissedRunsOnce() {
    api.put("channels/" + name, "{schedule: '0 3 1 1 *', spec: " + spec + "}").expect(200);
    String planned = channel().get("nextRunAt").asText();
    assertThat(planned).endsWith("-01-01T03:00:00Z");

    QuarkusTransaction.requiringNew().run(() -> rows.findById(name).nextRunAt = Instant.EPOCH);
    await().until(() -> channel().hasNonNull("lastBuildId"));
    triggers.triggerIfDue(name);

    assertThat(api.get("builds?project=" + project).json().findValuesAsText("requestedBy"))
        .containsExactly("schedule");
    assertThat(channel().get("nextRunAt").asText()).isEqualTo(planned);
  }

  @Test
  void namesEveryFaultOfADefinition() {
    JsonNode problem =
        api.put(
                "channels/" + name,
                "{spec: {distro: poky, machin: a}, schedule: nightly, notify: 'http://127.0.0.1:1/'}")
            .expect(400);

    assertThat(problem.findValuesAsText("field"))
        .containsExactly("spec.machin", "schedule", "notify");
    api.put("channels/" + name, "{schedule: '0 0 30 2 *', spec: " + spec + "}").expect(400);
  }

  @Test
  void aProjectThatForbidsWaiversTakesNoneByAnyWay() throws IOException {
    String waiving = "{distro: poky, tests: {waive: meson}, project: " + project + "}";
    api.put("channels/" + name, "{spec: " + waiving + "}").expect(200);
    trigger();
    api.put("projects/" + project, "{forbidWaivers: true}").expect(200);

    String sdk = worker.resolve(1).finish(true);

    assertThat(current()).isNull();
    assertThat(act("pin", "{sdkId: " + sdk + "}", 409).toString()).contains("failed meson");
    assertThat(
            List.of(
                api.post("builds", waiving),
                api.post("specs/validate", waiving),
                api.post("channels/" + name + "/trigger", ""),
                api.put("channels/" + name, "{spec: " + waiving + "}")))
        .allSatisfy(
            answer ->
                assertThat(answer.expect(400).at("/errors/0/field").asText())
                    .isEqualTo("tests.waive"));
  }

  @Test
  void rollbacksGetPastAnSdkThatTheChannelHadTwice() throws IOException {
    List<String> sdks = List.of(advanceTo(1), advanceTo(2), advanceTo(3), advanceTo(2));

    assertThat(act("rollback", "", 200).get("sdkId").asText()).isEqualTo(sdks.get(2));
    assertThat(act("rollback", "", 200).get("sdkId").asText()).isEqualTo(sdks.get(0));
    act("rollback", "", 409);
  }

  @Test
  void aRetryOfItsBuildIsAsIfTriggeredUntilItsSpecChanges() throws IOException {
    api.put("projects/" + project, "{protectChannelCaches: true}").expect(200);
    String cancelled = trigger();
    api.post("builds/" + cancelled + "/cancel", "").expect(200);

    JsonNode again = api.post("builds/" + cancelled + "/retry", "").expect(202);
    FakeWorker.Work work = worker.resolve(1);

    assertThat(work.caches().tier()).isEqualTo(Tier.CHANNELS);
    assertThat(work.finish(true)).isEqualTo(current());
    assertThat(channel().get("lastBuildId")).isEqualTo(again.get("id"));

    api.put("channels/" + name, "{spec: " + spec.replace("}", ", machine: other}") + "}")
        .expect(200);
    api.post("builds/" + cancelled + "/retry", "").expect(202);
    assertThat(worker.resolve(2).caches().tier()).isEqualTo(Tier.TRUSTED);
  }

  @Test
  void promotingAgainRetriesAFailedFeed() throws IOException {
    String stable = "channels/stable-" + project;
    api.put("channels/" + name, "{spec: " + spec.replace("}", ", kind: extensible}") + "}")
        .expect(200);
    api.put(stable, "{project: " + project + "}").expect(201);
    advanceTo(1);
    api.post(stable + "/promote", "{from: " + name + "}").expect(200);
    worker.runQuick(TaskKind.MAKE_FEED);
    assertThat(api.get(stable).json().at("/feed/error").asText()).contains("No container engine");

    JsonNode again = api.post(stable + "/promote", "{from: " + name + "}").expect(200);

    assertThat(again.at("/feed/state").asText()).isEqualTo("pending");
  }
}
