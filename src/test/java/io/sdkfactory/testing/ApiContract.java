package io.sdkfactory.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Suppliers;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Holds answers to the OpenAPI document. It reads the copy that the build stores, because asking
 * the service for it would need a token and would count against rate limits.
 */
public final class ApiContract {
  public static final Path FILE = Path.of("target/openapi/openapi.json").toAbsolutePath();

  private static final String ROOT = "/api/v1/";
  private static final Set<Integer> FROM_ANY_ROUTE = Set.of(406, 413, 500);
  private static final JsonNode DOCUMENT = read();
  private static final List<Route> ROUTES =
      DOCUMENT
          .get("paths")
          .propertyStream()
          .map(path -> Route.of(path.getKey(), path.getValue()))
          .sorted(Comparator.comparing(Route::parameters))
          .toList();
  private static final SchemaRegistry REGISTRY =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
  private static final Map<JsonNode, Schema> SCHEMAS = new ConcurrentHashMap<>();

  private ApiContract() {}

  /** Of two that fit a path, the one with fewer parameters is meant, as in sdks/latest. */
  private record Route(Pattern path, long parameters, JsonNode operations) {
    static Route of(String template, JsonNode operations) {
      String pattern =
          template.replace(".", "\\.").replace("{path}", ".+").replaceAll("\\{\\w+}", "[^/]+");
      return new Route(
          Pattern.compile(pattern + "/?"),
          template.chars().filter(letter -> letter == '{').count(),
          operations);
    }
  }

  /**
   * Fails unless the document allows this answer. It does not cover what is outside /api/v1.
   *
   * @param contentType empty if the answer has none
   * @param source gives the body, and is not asked for that of a download
   */
  public static void check(
      String method, String path, int status, String contentType, Supplier<String> source) {
    if (!path.contains(ROOT)) {
      return;
    }
    // A stream of lines can be read only once.
    Supplier<String> body = Suppliers.memoize(source::get);
    String answer = "The %d answer to %s %s".formatted(status, method, path);
    JsonNode declared = declared(method, path.substring(path.indexOf(ROOT)), status, body);
    assertThat(declared.isObject()).as("%s is in the OpenAPI document", answer).isTrue();
    if (method.equals("HEAD")) {
      return;
    }
    if (!declared.has("content")) {
      assertThat(body.get()).as(answer).isEmpty();
      return;
    }
    String type = contentType.replaceFirst(";.*", "");
    assertThat(declared.get("content").fieldNames()).toIterable().as(answer).contains(type);
    if (type.endsWith("json") && status != 206) {
      String text = body.get();
      assertThat(faults(declared.get("content").get(type).get("schema"), text))
          .as("%s departs from the OpenAPI document: %.2000s", answer, text)
          .isEmpty();
    }
  }

  /** How some JSON departs from a schema, which may refer to those of the document. */
  public static List<String> faults(JsonNode schema, String json) {
    return SCHEMAS
        .computeIfAbsent(schema, ApiContract::compile)
        .validate(
            json,
            InputFormat.JSON,
            context -> context.executionConfig(config -> config.formatAssertionsEnabled(true)))
        .stream()
        .map(Object::toString)
        .toList();
  }

  private static JsonNode declared(String method, String path, int status, Supplier<String> body) {
    String verb = method.equals("HEAD") ? "get" : method.toLowerCase(Locale.ROOT);
    JsonNode answers =
        ROUTES.stream()
            .filter(route -> route.operations().has(verb) && route.path().matcher(path).matches())
            .map(route -> route.operations().get(verb).get("responses"))
            .findFirst()
            .orElse(null);
    if (answers == null) {
      // What is not a route can only be refused.
      return status >= 400
          ? DOCUMENT.at("/components/responses/OtherProblem")
          : MissingNode.getInstance();
    }
    // The default would cover every status, so it counts only for those that its text names.
    boolean general =
        FROM_ANY_ROUTE.contains(status) || (status == 404 && body.get().contains("only builds"));
    JsonNode declared = answers.path(general ? "default" : Integer.toString(status));
    return declared.has("$ref")
        ? DOCUMENT.at(declared.get("$ref").asText().substring(1))
        : declared;
  }

  private static Schema compile(JsonNode schema) {
    ObjectNode whole = schema.deepCopy();
    whole.set("$defs", DOCUMENT.at("/components/schemas"));
    return REGISTRY.getSchema(whole.toString().replace("#/components/schemas/", "#/$defs/"));
  }

  private static JsonNode read() {
    try {
      JsonNode document = new ObjectMapper().readTree(FILE.toFile());
      forbidUndeclaredFields(document.at("/components/schemas"));
      return document;
    } catch (IOException e) {
      throw new UncheckedIOException("Quarkus writes this file when it builds the service.", e);
    }
  }

  /** The document leaves room for later releases' fields, but this release has to declare its. */
  private static void forbidUndeclaredFields(JsonNode node) {
    node.forEach(ApiContract::forbidUndeclaredFields);
    if (node instanceof ObjectNode schema && schema.has("properties")) {
      schema.put("additionalProperties", false);
    }
  }
}
