package io.sdkfactory.http.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Shelf;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Walks the OpenAPI document. A new route fails here until the table says who may use it. */
@QuarkusTest
class EveryRouteTest {
  /**
   * Routes that name nothing of a project. Another project's token gets an answer, without ours.
   */
  private static final Pattern GENERAL =
      Pattern.compile(
          "GET (builds|sdks|\\w+/facets|projects|tokens|audit|whoami|channels|devices|fits|vulnerabilit.*|templates.*)|POST specs/validate");

  private static final Map<String, String> LEAST_ROLE =
      Map.of(
          "anyone", "GET (keys|client).*",
          "hook", "POST channels/.*/hook",
          "reader",
              "GET (builds|groups|sdks|projects|devices|fits|vulnerabilit|templates|whoami|channels(?!.*deliveries)).*|POST (specs/validate|sdks/.*/identity)",
          "requester",
              "POST builds.*|POST .*/(trigger|reproduce|reproductions|container)|PUT sdks/.*/holds/.*",
          "admin",
              "\\w+ (tokens|audit).*|(PUT|DELETE) (projects|channels)/.*|DELETE sdks/.*|.*/(withdraw|promote|pin|unpin|rollback|override|secrets|deliveries)",
          "operator", "POST (keys.*|sdks/.*/resign|retention|vulnerability-data)|\\w+ scrub");

  @Inject Shelf shelf;

  private final String project = Shelf.newProject();
  private final Map<String, String> ours = new HashMap<>();
  private Api operator;

  @BeforeEach
  void fillOneProject() throws Exception {
    operator = shelf.api();
    String spec = "{distro: poky, project: " + project + "}";
    ours.put("sdks", shelf.publish(spec, true));
    ours.put("builds", operator.submit(spec));
    ours.put("groups", operator.submit(spec.replace("}", ", machine: [a, b]}")));
    ours.put(
        "tokens",
        operator
            .post("tokens", "{name: t, role: reader, projects: " + project + "}")
            .expect(201)
            .get("id")
            .asText());
    ours.put("keys", operator.get("keys").json().at("/items/0/fingerprint").asText());
    ours.put("projects", project);
    ours.put("channels", project);
    operator.put("channels/" + project, "{spec: " + spec + "}").expect(201);
    ours.put("vulnerabilities", "CVE-2020-0001");
    ours.put("templates", "absent");
    operator.put("projects/" + project, "{keepDays: 900}").expect(200);
  }

  private List<String> routes() {
    List<String> routes = new ArrayList<>();
    operator
        .get("/q/openapi?format=json")
        .json()
        .get("paths")
        .forEachEntry(
            (path, methods) ->
                methods.forEachEntry(
                    (method, operation) ->
                        routes.add(
                            method.toUpperCase(Locale.ROOT) + " " + path.replace("/api/v1/", ""))));
    assertThat(routes).hasSizeGreaterThan(30);
    return routes;
  }

  private static String leastRole(String route) {
    List<String> roles =
        LEAST_ROLE.keySet().stream().filter(role -> route.matches(LEAST_ROLE.get(role))).toList();
    assertThat(roles).as("who may use " + route).hasSize(1);
    return roles.get(0);
  }

  private Api.Answer call(Api caller, String route) {
    String[] parts = route.split(" ", 2);
    String owned = ours.getOrDefault(parts[1].split("/", -1)[0], "");
    String path =
        parts[1]
            .replaceFirst("\\{\\w+}", owned)
            .replace("{otherId}", owned)
            .replaceAll("\\{\\w+}", "sdk.sh");
    String body =
        switch (route) {
          case "POST builds", "POST specs/validate" -> "{distro: poky, project: " + project + "}";
          case "POST builds/rebuild" ->
              """
          {"files": "", "sdk": {"installerName": "a", "sha256": "%1$064d",
           "spec": {"distro": "poky", "project": "%2$s", "lock": {"builderImage": "%1$064d"}}}}
          """
                  .formatted(0, project);
          case "POST tokens" -> "{name: t, role: reader, projects: " + project + "}";
          case "PUT channels/{name}" -> "{project: " + project + "}";
          default -> "";
        };
    return caller.send(
        parts[0],
        path + (path.equals("sdks/latest") ? "?distro=poky&project=" + project : ""),
        HttpRequest.BodyPublishers.ofString(body));
  }

  @Test
  void withNoTokenOrABadOne() {
    for (Api stranger : List.of(operator.withToken(null), operator.withToken("sdkf_wrong"))) {
      assertThat(routes())
          .allSatisfy(
              route ->
                  assertThat(call(stranger, route).status())
                      .as(route)
                      .isEqualTo(leastRole(route).equals("anyone") ? 200 : 401));
    }
  }

  @Test
  void withTheRoleJustBelow() {
    Map<String, Api> below =
        Map.of(
            "requester",
            operator.as("reader", project),
            "admin",
            operator.as("requester", project),
            "operator",
            operator.as("admin", project));

    assertThat(routes())
        .filteredOn(route -> below.containsKey(leastRole(route)))
        .allSatisfy(
            route ->
                assertThat(
                        call(below.get(leastRole(route)), route).expect(403).get("code").asText())
                    .as(route)
                    .isEqualTo("forbidden"));
  }

  @Test
  void asAnAdminOfAnotherProject() {
    Api outsider = operator.as("admin", Shelf.newProject());

    assertThat(routes())
        .filteredOn(route -> !leastRole(route).matches("anyone|hook"))
        .allSatisfy(
            route -> {
              Api.Answer answer = call(outsider, route);
              if (!GENERAL.matcher(route).matches()) {
                assertThat(answer.status()).as(route).isIn(403, 404);
              } else if (route.startsWith("GET")) {
                assertThat(answer.text()).as(route).doesNotContain(project);
              }
            });
  }

  @Test
  void withTheLeastRoleNothingIsRefused() {
    assertThat(routes())
        .filteredOn(
            route ->
                leastRole(route).matches("reader|requester|admin") && !route.endsWith("/cancel"))
        .allSatisfy(
            route -> {
              Api.Answer answer = call(operator.as(leastRole(route), project), route);
              assertThat(answer.status()).as(route).isNotIn(401, 403, 500);
              assertThat(answer.text()).as(route).doesNotContain("The routes are at");
            });
  }

  @Test
  void anOpenProjectShowsAnyoneItsSdksAndNothingElse() throws IOException {
    String closed = shelf.publish("{distro: poky}", true);
    Api anyone = operator.withToken(null);
    operator.put("projects/" + project, "{anonymousRead: true}").expect(200);
    try {
      assertThat(routes())
          .allSatisfy(
              route ->
                  assertThat(call(anyone, route).status() != 401)
                      .as(route)
                      .isEqualTo(
                          leastRole(route).equals("anyone")
                              || route.matches(
                                  "GET (sdks(?!.*(holds|provides|vex))|fits|vulnerabilit|channels(?!.*(deliveries|verdicts))|projects/.*/(sstate|debuginfod(?!.*source))).*|POST sdks/.*/identity")));
      assertThat(anyone.get("sdks").json().findValuesAsText("id"))
          .containsExactly(ours.get("sdks"));
      assertThat(anyone.get("sdks/" + closed).status()).isEqualTo(401);
      assertThat(operator.withToken("sdkf_wrong").get("sdks").status()).isEqualTo(401);
    } finally {
      operator.put("projects/" + project, "{anonymousRead: false}").expect(200);
    }
  }
}
