package io.sdkfactory.core;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;

/** Makes every mapper. One is slow to make, so a warm {@code run} does not touch this class. */
public final class Json {
  public static final ObjectMapper MAPPER = builder().build();

  private Json() {}

  /** Starts a mapper for a reader or writer that needs settings of its own. */
  public static JsonMapper.Builder builder() {
    return JsonMapper.builder();
  }

  /** Makes an object from names and values in turn. Null values are left out. */
  public static ObjectNode object(@Nullable Object... namesAndValues) {
    ObjectNode object = MAPPER.createObjectNode();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      if (namesAndValues[i + 1] != null) {
        object.set(String.valueOf(namesAndValues[i]), MAPPER.valueToTree(namesAndValues[i + 1]));
      }
    }
    return object;
  }
}
