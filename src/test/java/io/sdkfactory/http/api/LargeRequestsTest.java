package io.sdkfactory.http.api;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Shelf;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@QuarkusTest
class LargeRequestsTest {
  @Inject Shelf shelf;

  private final String project = Shelf.newProject();

  private static String names(int count, String form) {
    return IntStream.range(0, count).mapToObj(form::formatted).collect(joining(","));
  }

  private String matrix(int images, String packages) {
    return "{distro: poky, project: %s, image: [%s], packages: {target: [%s]}}"
        .formatted(project, names(images, "i%d"), packages);
  }

  private String refusal(String spec) throws IOException {
    return shelf.api().post("builds", spec).expect(400).get("detail").asText();
  }

  @Test
  void everyListHasALimitAndSoHasAMatrixInAll() throws IOException {
    assertThat(refusal(matrix(64, names(90_000, "p%d"))))
        .contains("packages.target", "10000 at most");
    assertThat(refusal(matrix(64, names(9000, "p%d")))).contains("64 specs", "send fewer");
    assertThat(refusal("{distro: poky, variables: {%s}}".formatted(names(1001, "V%d: a"))))
        .contains("variables", "1000 at most");
    assertThat(
            refusal(
                "{distro: poky, variables: {IMAGE_INSTALL: %s}}".formatted("a ".repeat(10_001))))
        .contains("10001 words");
  }

  @Test
  @Tag("slow")
  void realUseFitsAndAListOfItComesInShorterPages() throws IOException {
    Api api = shelf.api().as("requester", project);
    for (int i = 0; i < 3; i++) {
      api.post("builds", matrix(64, names(2000, "a-package-of-some-length-%d"))).expect(202);
    }

    JsonNode page = api.get("builds?limit=1000&project=" + project).expect(200);
    JsonNode rest =
        api.get("builds?limit=1000&project=" + project + "&cursor=" + page.get("next").asText())
            .expect(200);

    assertThat(page.get("items").size() + rest.get("items").size()).isEqualTo(192);
  }

  @Test
  void noRouteExpandsAliasesWithoutBound() throws IOException {
    Api api = shelf.api();
    String bomb =
        "variables: {IMAGE_INSTALL: [&a '%s', %s]}"
            .formatted("word ".repeat(5000), "*a,".repeat(5000));

    assertThat(
            List.of(
                api.post("builds", bomb),
                api.post("specs/validate", bomb),
                api.post("tokens", bomb),
                api.put("channels/c", bomb),
                api.put("projects/p", bomb)))
        .allSatisfy(
            answer ->
                assertThat(answer.expect(400).get("detail").asText())
                    .contains("aliases expand to over 2 MiB"));
  }
}
