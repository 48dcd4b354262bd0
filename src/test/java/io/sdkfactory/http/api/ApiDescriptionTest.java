package io.sdkfactory.http.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.ApiContract;
import io.sdkfactory.testing.Shelf;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The OpenAPI document itself, and the check that holds every other test's answers to it. */
@QuarkusTest
class ApiDescriptionTest {
  @Inject Shelf shelf;

  private Api api;
  private JsonNode document;

  @BeforeEach
  void fetchTheDocument() throws IOException {
    api = shelf.api();
    document = api.get("/q/openapi?format=json").expect(200);
  }

  private List<JsonNode> operations() {
    return document.get("paths").valueStream().flatMap(JsonNode::valueStream).toList();
  }

  private JsonNode operation(String id) {
    return operations().stream()
        .filter(operation -> operation.path("operationId").asText().equals(id))
        .findFirst()
        .orElseThrow();
  }

  private JsonNode resolved(JsonNode node) {
    return node.has("$ref") ? document.at(node.get("$ref").asText().substring(1)) : node;
  }

  @Test
  void theTestsUseTheDocumentThatIsServed() throws IOException {
    assertThat(new ObjectMapper().readTree(ApiContract.FILE.toFile())).isEqualTo(document);
  }

  @Test
  void everyOperationHasItsOwnId() {
    assertThat(operations())
        .extracting(operation -> operation.path("operationId").asText())
        .hasSizeGreaterThan(70)
        .doesNotHaveDuplicates()
        .allMatch(id -> id.matches("[a-z]+([A-Z][a-z]+)+"));
  }

  @Test
  void noOperationListsAParameterTwice() {
    assertThat(operations())
        .allSatisfy(operation -> assertThat(operation.path("parameters")).doesNotHaveDuplicates());
  }

  @Test
  void everyReferenceLeadsSomewhere() {
    assertThat(document.findParents("$ref"))
        .isNotEmpty()
        .allMatch(reference -> resolved(reference).isObject());
  }

  @Test
  void noAnswerHasASchemaThatAllowsAnything() {
    assertThat(operations().stream().flatMap(one -> one.get("responses").valueStream()))
        .flatMap(answer -> resolved(answer).path("content").valueStream().toList())
        .isNotEmpty()
        .allMatch(content -> !content.path("schema").isEmpty());
  }

  @ParameterizedTest
  @CsvSource({
    "listSdks,       limit,       '1000', '1001'",
    "listSdks,       kind,        '\"extensible\"', '\"esdk\"'",
    "listBuilds,     state,       '\"queued\"', '\"waiting\"'",
    "getLatestSdk,   untested,    true,   '\"true\"'",
    "applyRetention, dryRun,      true,   1",
    "revokeToken,    descendants, false,  '\"no\"'"
  })
  void parametersHaveTheirRealTypes(String id, String name, String good, String bad) {
    JsonNode schema =
        operation(id)
            .get("parameters")
            .valueStream()
            .filter(parameter -> parameter.path("name").asText().equals(name))
            .findFirst()
            .orElseThrow()
            .get("schema");

    assertThat(ApiContract.faults(schema, good)).isEmpty();
    assertThat(ApiContract.faults(schema, bad)).isNotEmpty();
  }

  @Test
  void theInstallerIsBinaryAndCanComeInPartsOrFromElsewhere() {
    JsonNode answers = operation("downloadInstaller").get("responses");

    assertThat(answers.fieldNames()).toIterable().contains("206", "304", "307", "404", "410");
    assertThat(answers.at("/200/content").fieldNames())
        .toIterable()
        .containsExactly("application/octet-stream");
    assertThat(answers.at("/200/content").findValuesAsText("format")).containsExactly("binary");
  }

  @Test
  void theExamplesFitTheirSchemas() {
    assertThat(document.findParents("schema"))
        .filteredOn(content -> content.has("examples"))
        .hasSizeGreaterThan(3)
        .allSatisfy(
            content ->
                assertThat(content.get("examples"))
                    .flatMap(
                        example ->
                            ApiContract.faults(
                                content.get("schema"), resolved(example).get("value").toString()))
                    .isEmpty());
  }

  @Test
  void theCheckNoticesABodyThatDeparts() throws IOException {
    JsonNode sdk = api.get("sdks/" + shelf.publish("{distro: poky}", true)).expect(200);

    assertNoticed(sdk, body -> body.withObject("/files/0").put("surprise", 1), "surprise");
    assertNoticed(sdk, body -> body.remove("template"), "template");
    assertNoticed(sdk, body -> body.putNull("machine"), "/machine");
    assertNoticed(sdk, body -> body.put("kind", "STANDARD"), "/kind");
    assertNoticed(sdk, body -> body.put("createdAt", "yesterday"), "/createdAt");
  }

  private static void assertNoticed(JsonNode sdk, Consumer<ObjectNode> change, String field) {
    ObjectNode body = sdk.deepCopy();
    change.accept(body);

    assertThatThrownBy(
            () ->
                ApiContract.check("GET", "/api/v1/sdks/a", 200, "application/json", body::toString))
        .hasMessageMatching("(?s).*Expecting empty but was.*" + field + ".*");
  }

  @ParameterizedTest
  @CsvSource({
    "sdks,             410, application/problem+json, is in the OpenAPI document",
    "nowhere,          200, application/json,         is in the OpenAPI document",
    "sdks/a/installer, 200, application/json,         application/octet-stream"
  })
  void theCheckNoticesAStatusOrATypeThatIsNotDeclared(
      String path, int status, String type, String complaint) {
    assertThatThrownBy(() -> ApiContract.check("GET", "/api/v1/" + path, status, type, () -> "{}"))
        .hasMessageContaining(complaint);
  }
}
