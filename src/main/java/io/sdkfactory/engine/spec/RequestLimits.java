package io.sdkfactory.engine.spec;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/**
 * How large a request may be. These are far above real use, and checked before any field is read.
 */
final class RequestLimits {
  static final int MAX_ITEMS = 10_000;
  static final int MAX_KEYS = 1000;

  /** The most characters that a document may have once its aliases are expanded. */
  static final int MAX_CHARACTERS = 2 << 20;

  private static final int MAX_MATRIX_VALUES = 200_000;
  private static final int MAX_MATRIX_CHARACTERS = 8 << 20;

  private RequestLimits() {}

  static void requireOfDocument(JsonNode node, String path) {
    int most = node.isArray() ? MAX_ITEMS : MAX_KEYS;
    if (node.size() > most) {
      throw refusal(path, "has %d entries, and can have %d at most".formatted(node.size(), most));
    }
    if (node.isArray()) {
      node.forEach(item -> requireOfDocument(item, path));
    } else {
      node.forEachEntry(
          (name, value) ->
              requireOfDocument(value, (path.isEmpty() ? "" : path + ".") + Fields.shown(name)));
    }
  }

  /** Refuses a matrix that is too large in all, as each of its builds stores the whole spec. */
  static void requireOfMatrix(JsonNode spec, int specs) {
    if (specs * valuesIn(spec) > MAX_MATRIX_VALUES
        || specs * (long) spec.toString().length() > MAX_MATRIX_CHARACTERS) {
      throw refusal(
          "",
          "stands for %d specs, which together can have %d values and %d MiB at most; send fewer at a time"
              .formatted(specs, MAX_MATRIX_VALUES, MAX_MATRIX_CHARACTERS >> 20));
    }
  }

  private static long valuesIn(JsonNode node) {
    return 1 + node.valueStream().mapToLong(RequestLimits::valuesIn).sum();
  }

  private static InvalidSpecException refusal(String path, String reason) {
    return new InvalidSpecException(
        List.of(new FieldError(path.isEmpty() ? "body" : path, reason)));
  }
}
