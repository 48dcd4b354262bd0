package io.sdkfactory.cli.client;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.sdkfactory.cli.answers.Page;
import java.util.List;

/**
 * What the service answered, read as a record.
 *
 * @param json the whole of it, with the fields that the record does not know
 */
public record Answer<T>(T value, JsonNode json) {
  private static final ObjectMapper TOLERANT = tolerantMapper();

  public static <T> Answer<T> of(JsonNode json, Class<T> form) {
    if (!json.isObject()) {
      throw misshapen("it is not a JSON object");
    }
    try {
      return new Answer<>(TOLERANT.treeToValue(json, form), json);
    } catch (JsonMappingException e) {
      throw misshapen("its '" + placeOf(e) + "' has the wrong type");
    } catch (JsonProcessingException e) {
      throw misshapen(e.getOriginalMessage());
    }
  }

  /** Reads the items of a list that came as one page. */
  public static <T> Answer<List<T>> ofPage(JsonNode page, Class<T> form) {
    return ofItems(of(page, Page.class).value().items(), form);
  }

  static <T> Answer<List<T>> ofItems(List<JsonNode> items, Class<T> form) {
    return new Answer<>(
        items.stream().map(item -> of(item, form).value()).toList(), Json.object("items", items));
  }

  static Failure misshapen(String reason) {
    return new Failure(
        Exit.FAILED,
        "bad-answer",
        "The service's answer cannot be read: %s. Check the URL, and that this client fits that service."
            .formatted(reason));
  }

  private static String placeOf(JsonMappingException fault) {
    return fault.getPath().stream()
        .map(step -> step.getIndex() < 0 ? "." + step.getFieldName() : "[" + step.getIndex() + "]")
        .collect(joining())
        .replaceFirst("^\\.", "");
  }

  private static ObjectMapper tolerantMapper() {
    ObjectMapper mapper =
        new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
    mapper
        .configOverride(String.class)
        .setSetterInfo(JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY));
    mapper
        .configOverride(List.class)
        .setSetterInfo(JsonSetter.Value.construct(Nulls.AS_EMPTY, Nulls.FAIL));
    return mapper;
  }
}
