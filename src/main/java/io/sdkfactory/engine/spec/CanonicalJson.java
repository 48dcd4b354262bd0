package io.sdkfactory.engine.spec;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.cfg.MutableConfigOverride;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sdkfactory.core.Json;
import java.util.List;
import java.util.Map;

/** JSON with sorted keys and no spaces: the form that is digested and stored. */
public final class CanonicalJson {
  private static final ObjectMapper MAPPER =
      Json.builder()
          .enable(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY)
          .disable(MapperFeature.SORT_CREATOR_PROPERTIES_FIRST)
          .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
          .enable(JsonNodeFeature.WRITE_PROPERTIES_SORTED)
          .withConfigOverride(List.class, CanonicalJson::absentIsEmpty)
          .withConfigOverride(Map.class, CanonicalJson::absentIsEmpty)
          .build();

  private CanonicalJson() {}

  private static void absentIsEmpty(MutableConfigOverride type) {
    type.setSetterInfo(JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY));
  }

  public static String write(Object value) {
    try {
      // Through a tree, or the fields of an unwrapped part would not be sorted among the rest.
      return MAPPER.writeValueAsString(MAPPER.valueToTree(value));
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("Cannot write " + value.getClass() + " as JSON", e);
    }
  }

  /** Reads JSON that {@link #write} made. It is not for a request's text. */
  public static <T> T read(String json, Class<T> type) {
    try {
      return MAPPER.readValue(json, type);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("A stored " + type.getSimpleName() + " is unreadable", e);
    }
  }

  /** Returns the fields of a value as they would be read back from its canonical text. */
  public static ObjectNode tree(Object value) {
    return read(write(value), ObjectNode.class);
  }
}
