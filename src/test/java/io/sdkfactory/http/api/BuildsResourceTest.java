package io.sdkfactory.http.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.task.FakeWorker;
import io.sdkfactory.task.TaskKind;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Shelf;
import jakarta.inject.Inject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No worker runs here, so builds stay queued. */
@QuarkusTest
class BuildsResourceTest {
  @Inject Shelf shelf;
  @Inject FakeWorker worker;
  private Api api;

  @BeforeEach
  void connect() throws IOException {
    api = shelf.api();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "application/json",
        "application/yaml",
        "application/x-www-form-urlencoded",
        "text/plain"
      })
  void queuesASpecWhateverItsDeclaredType(String type) {
    Api.Answer answer = api.post("builds", "template: prebuilt-scarthgap", "Content-Type", type);

    assertThat(answer.status()).isEqualTo(202);
    JsonNode build = api.get(answer.header("Location")).json();
    assertThat(build.get("state").asText()).isEqualTo("queued");
    assertThat(build.at("/spec/machine").asText()).isEqualTo("qemuarm64");
    assertThat(build.at("/progress/queuePosition").asInt()).isPositive();
  }

  @Test
  void refusesABadSpecNamingEachField() {
    Api.Answer answer =
        api.post(
            "builds", "{distro: poky, kind: extensible, host: ppc64, image: world, colour: red}");

    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.header("Content-Type")).startsWith("application/problem+json");
    assertThat(answer.json().get("code").asText()).isEqualTo("invalid-spec");
    assertThat(answer.json().findValuesAsText("field"))
        .containsExactlyInAnyOrder("host", "image", "colour");
  }

  @Test
  void refusesAnEmptyOrOversizedBody() {
    byte[] big = new byte[(1 << 20) + 1];

    assertThat(api.post("builds", "").json().get("detail").asText()).contains("is empty");
    Api.Answer chunked =
        api.send(
            "POST",
            "builds",
            HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(big)));
    assertThat(chunked.status()).isEqualTo(413);
    assertThat(chunked.json().get("code").asText()).isEqualTo("too-large");
  }

  @Test
  void aMatrixMakesAGroupOfBuilds() {
    Api.Answer answer =
        api.post(
            "builds", "{distro: poky, machine: [qemuarm, qemux86], kind: [standard, toolchain]}");

    assertThat(answer.status()).isEqualTo(202);
    JsonNode group = api.get(answer.header("Location")).json();
    assertThat(group.get("finished").asBoolean()).isFalse();
    assertThat(group.get("builds"))
        .hasSize(4)
        .allSatisfy(build -> assertThat(build.get("groupId")).isEqualTo(group.get("id")));

    String start = "groups/" + group.get("id").asText().substring(0, 8);
    assertThat(api.get(start).expect(200).get("id")).isEqualTo(group.get("id"));
    api.as("reader", Shelf.newProject()).get(start).expect(404);
  }

  @Test
  void aTemplateThatCannotBeSurveyedSaysWhy() {
    var asked = CompletableFuture.supplyAsync(() -> api.get("templates/poky-scarthgap"));
    await()
        .until(
            () -> {
              worker.runQuick(TaskKind.SURVEY);
              return asked.isDone();
            });
    Api.Answer answer = asked.join();

    assertThat(answer.status()).isEqualTo(502);
    assertThat(answer.json().get("detail").asText()).contains("No container engine");
  }

  @Test
  void oneTokenCannotFillTheQueueAndARefusedMatrixQueuesNothing() {
    String project = Shelf.newProject();
    String matrix =
        "{distro: poky, project: %s, machine: %s}"
            .formatted(project, IntStream.range(0, 64).boxed().toList());
    Stream.of(1, 2).forEach(time -> assertThat(api.post("builds", matrix).status()).isEqualTo(202));
    api.post("builds", matrix);

    Api.Answer refused = api.post("builds", matrix);
    List<String> queued =
        api.get("builds?limit=1000&project=" + project).json().findValuesAsText("id");
    queued.forEach(id -> api.post("builds/" + id + "/cancel", ""));

    assertThat(refused.status()).isEqualTo(429);
    assertThat(refused.header("Retry-After")).isEqualTo("60");
    assertThat(queued.size()).isIn(128, 192);
    assertThat(api.post("builds", "distro: poky").status()).isEqualTo(202);
  }

  @Test
  void validatingStartsNothing() {
    String project = Shelf.newProject();

    JsonNode answer = api.post("specs/validate", "{distro: poky, project: " + project + "}").json();

    assertThat(answer.get("specDigest").asText()).hasSize(64);
    assertThat(api.get("builds?project=" + project).json().get("items")).isEmpty();
  }

  @Test
  void aCancelledBuildCanBeRetriedAndAQueuedOneCannot() {
    String id = api.submit("{distro: poky, project: " + Shelf.newProject() + "}");
    assertThat(api.post("builds/" + id + "/retry", "").json().get("code").asText())
        .isEqualTo("wrong-state");

    assertThat(api.post("builds/" + id + "/cancel", "").json().get("state").asText())
        .isEqualTo("cancelled");
    Api.Answer retry = api.post("builds/" + id + "/retry", "");

    assertThat(retry.status()).isEqualTo(202);
    assertThat(retry.json().get("retryOf").asText()).isEqualTo(id);
    assertThat(retry.json().get("spec")).isEqualTo(api.build(id).get("spec"));
  }

  @Test
  void aPublishedSdksSpecAndLockAreAnsweredAtOnce() throws IOException {
    JsonNode sdk =
        api.get(
                "sdks/"
                    + shelf.publish("{distro: poky, project: " + Shelf.newProject() + "}", true))
            .json();
    ObjectNode pinned = ((ObjectNode) sdk.get("spec")).set("lock", sdk.get("lock"));

    Api.Answer answer = api.post("builds", pinned.toString());

    assertThat(answer.status()).isEqualTo(200);
    assertThat(answer.json().get("sdkId")).isEqualTo(sdk.get("id"));
    assertThat(answer.json().get("reused").asBoolean()).isTrue();
    assertThat(api.post("builds", pinned.put("force", true).toString()).status()).isEqualTo(202);
  }

  @Test
  void listsBuildsNewestFirstAPageAtATime() {
    String project = Shelf.newProject();
    String older = api.submit("{distro: poky, project: " + project + "}");
    String newer = api.submit("{distro: poky, project: " + project + "}");

    JsonNode first = api.get("builds?limit=1&state=queued&project=" + project).json();
    JsonNode second =
        api.get("builds?limit=1&project=" + project + "&cursor=" + first.get("next").asText())
            .json();

    assertThat(first.findValuesAsText("id")).containsExactly(newer);
    assertThat(second.findValuesAsText("id")).containsExactly(older);
    assertThat(second.get("next").isNull()).isTrue();
  }

  @Test
  void servesALogWholeByRangeAndAsEventsThatResume() throws IOException {
    String id = api.submit("{distro: poky, project: " + Shelf.newProject() + "}");
    String log = "builds/" + id + "/log";
    assertThat(api.get(log, "Accept", "*/*").text()).isEmpty();
    worker.log(id, "één", "", "  two");
    api.post("builds/" + id + "/cancel", "");

    assertThat(api.get(log).text()).isEqualTo("één\n\n  two\n");
    assertThat(api.get(log, "Range", "bytes=7-").text()).isEqualTo("  two\n");
    assertThat(api.follow(id)).containsExactly("één", "", "  two", "cancelled");
    assertThat(api.get(log, "Accept", "text/event-stream", "Last-Event-ID", "6").text())
        .contains("two", "id:13", "event:end")
        .doesNotContain("één");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"builds/none", "builds/none/log", "sdks/none", "sdks/none/installer", "nowhere"})
  void whatIsMissingIsAProblemDocument(String path) {
    Api.Answer answer = api.get(path);

    assertThat(answer.status()).isEqualTo(404);
    assertThat(answer.json().get("code").asText()).isEqualTo("not-found");
  }

  @Test
  void theOpenApiDocumentsExampleRequestsAreValid() {
    JsonNode examples =
        api.get("/q/openapi?format=json")
            .json()
            .at("/components/requestBodies/Spec/content/application~1json/examples");

    assertThat(examples)
        .isNotEmpty()
        .allSatisfy(
            example ->
                assertThat(api.post("specs/validate", example.get("value").toString()).status())
                    .isEqualTo(200));
  }
}
