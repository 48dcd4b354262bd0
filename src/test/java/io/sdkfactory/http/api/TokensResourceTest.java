package io.sdkfactory.http.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Cli;
import io.sdkfactory.testing.Shelf;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@QuarkusTest
class TokensResourceTest {
  @Inject Shelf shelf;
  @TempDir Path home;

  private final String project = Shelf.newProject();
  private Api operator;

  @BeforeEach
  void connect() throws IOException {
    operator = shelf.api();
  }

  @Test
  void aTokenWorksUntilItIsRevokedAndItsSecretIsShownOnce() throws IOException {
    Cli admin = Cli.of(operator.as("admin", project), home);
    JsonNode made =
        admin
            .expect(0, "tokens", "create", "ci", "--role=reader", "--project=" + project, "--json")
            .json();
    Cli holder = admin.with("SDK_FACTORY_TOKEN", made.get("secret").asText());

    assertThat(holder.succeed("tokens", "whoami")).contains("ci", "reader", project);
    assertThat(admin.succeed("tokens", "list", "--json"))
        .contains(made.get("id").asText())
        .doesNotContain("sdkf_", "\"*\"");

    admin.succeed("tokens", "revoke", made.get("id").asText());

    assertThat(holder.expect(6, "list").err()).contains("The token ci was revoked");
  }

  @Test
  void aTokenExpires() {
    Api holder =
        operator.withToken(
            operator
                .post("tokens", "{name: brief, role: reader, projects: a, expiresIn: 1s}")
                .json()
                .get("secret")
                .asText());

    await()
        .untilAsserted(
            () ->
                assertThat(holder.get("sdks").expect(401).get("detail").asText())
                    .contains("brief expired"));
  }

  @Test
  void aTokenEndsNoLaterThanItsMakerAndRevokingCountsWhatIsLeft() {
    String token = "{name: t, role: admin, projects: " + project + "%s}";
    JsonNode maker = operator.post("tokens", token.formatted(", expiresIn: 1h")).expect(201);
    Api asMaker = operator.withToken(maker.get("secret").asText());

    JsonNode child = asMaker.post("tokens", token.formatted("")).expect(201);
    operator
        .withToken(child.get("secret").asText())
        .post("tokens", token.formatted(", expiresIn: 1m"))
        .expect(201);

    assertThat(child.get("expiresAt")).isEqualTo(maker.get("expiresAt"));
    assertThat(asMaker.post("tokens", token.formatted(", expiresIn: 2h")).text())
        .contains("longer than its maker allows");
    assertThat(
            operator
                .delete("tokens/" + maker.get("id").asText())
                .expect(200)
                .get("workingDescendants")
                .asInt())
        .isEqualTo(2);
  }

  @Test
  void anAdminCannotHandOutMoreThanItHas() {
    Api admin = operator.as("admin", project);

    admin.post("tokens", "{name: t, role: reader, projects: '*'}").expect(403);
    admin.post("tokens", "{name: t, role: reader, projects: [other, " + project + "]}").expect(403);
  }

  @Test
  void namesEveryFaultOfARequest() {
    JsonNode problem =
        operator
            .post("tokens", "{name: a b, role: boss, projects: [], expiresIn: soon, colour: red}")
            .expect(400);

    assertThat(problem.findValuesAsText("field"))
        .containsExactly("name", "role", "projects", "expiresIn", "colour");
  }

  @Test
  void aRequesterCancelsOnlyItsOwnBuildsAndTheTrailSaysWhoDidWhat() {
    Api requester = operator.as("requester", project);
    Api admin = operator.as("admin", project);
    String build = requester.submit("{distro: poky, project: " + project + "}");

    operator.as("requester", project).post("builds/" + build + "/cancel", "").expect(403);
    admin.post("builds/" + build + "/cancel", "").expect(200);
    requester
        .post(
            "builds/" + requester.submit("{distro: poky, project: " + project + "}") + "/cancel",
            "")
        .expect(200);

    assertThat(admin.get("audit?subject=" + build).json().get("items"))
        .extracting(event -> event.get("actor").asText() + " " + event.get("action").asText())
        .containsExactly("admin build.cancelled", "requester build.requested");
    assertThat(admin.get("audit?limit=1000").json().findValuesAsText("project"))
        .containsOnly(project);
  }

  @Test
  void aTokenSaysWhoMadeItAndCanBeRevokedWithItsDescendants() {
    Api parent = operator.as("admin", project);
    Api grandchild = parent.as("admin", project).as("reader", project);
    Api unrelated = operator.as("reader", project);
    String id = parent.get("whoami").json().get("id").asText();
    assertThat(parent.get("tokens").json().findValuesAsText("createdById")).containsOnlyOnce(id);

    operator.delete("tokens/" + id.replace("token:", "")).expect(200);
    grandchild.get("whoami").expect(200);
    Cli.of(operator, home).succeed("tokens", "revoke", id.replace("token:", ""), "--descendants");

    grandchild.get("whoami").expect(401);
    unrelated.get("whoami").expect(200);
  }

  @Test
  void theStartOfAnIdRevokesATokenOnlyForItsOwnAdmins() {
    Api reader = operator.as("reader", project);
    String id = reader.get("whoami").json().get("id").asText().replace("token:", "");

    operator.as("admin", Shelf.newProject()).delete("tokens/" + id.substring(0, 8)).expect(404);
    reader.get("whoami").expect(200);
    operator.as("admin", project).delete("tokens/" + id.substring(0, 8)).expect(200);
    reader.get("whoami").expect(401);
  }

  @Test
  @Timeout(30)
  void aLogsStreamEndsWithItsToken() {
    Api reader = operator.as("reader", project);
    String build = operator.submit("{distro: poky, project: " + project + "}");

    try (Stream<String> log = reader.follow(build)) {
      operator
          .delete("tokens/" + reader.get("whoami").json().get("id").asText().replace("token:", ""))
          .expect(200);

      assertThat(log).containsOnly("queued");
    }
  }

  @Test
  void anotherProjectsRowIsNoCursor() throws IOException {
    String theirs = "{distro: poky, project: " + Shelf.newProject() + "}";
    Api reader = operator.as("reader", project);

    assertThat(reader.get("builds?cursor=" + operator.submit(theirs)).expect(400))
        .isEqualTo(reader.get("builds?cursor=made-up").json());
    assertThat(reader.get("sdks?cursor=" + shelf.publish(theirs, true)).expect(400))
        .isEqualTo(reader.get("sdks?cursor=made-up").json());
  }
}
