package io.sdkfactory.engine.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** A request with lists where single values go stands for every combination of them. */
final class Matrix {
  static final int MAX_SPECS = 64;

  private static final List<String> AXES = List.of("machine", "image", "kind", "host");

  private Matrix() {}

  static List<ObjectNode> expand(ObjectNode request) {
    List<ObjectNode> combinations = List.of(request);
    for (String axis : AXES) {
      if (request.get(axis) instanceof ArrayNode values) {
        if (values.isEmpty() || (long) values.size() * combinations.size() > MAX_SPECS) {
          throw new InvalidSpecException(
              List.of(
                  new FieldError(axis, "a matrix needs from 1 to " + MAX_SPECS + " combinations")));
        }
        combinations =
            combinations.stream()
                .flatMap(others -> values.valueStream().map(value -> with(others, axis, value)))
                .toList();
      }
    }
    RequestLimits.requireOfMatrix(combinations.get(0), combinations.size());
    return combinations;
  }

  private static ObjectNode with(ObjectNode request, String field, JsonNode value) {
    return request.objectNode().<ObjectNode>setAll(request).set(field, value);
  }
}
