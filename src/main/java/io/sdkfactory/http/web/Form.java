package io.sdkfactory.http.web;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sdkfactory.engine.spec.FieldError;
import jakarta.ws.rs.core.MultivaluedMap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** What was typed into a form, and what is wrong with it. */
public record Form(Map<String, String> values, List<FieldError> errors) {
  static final Form EMPTY = new Form(Map.of(), List.of());

  static Form of(MultivaluedMap<String, String> sent) {
    Map<String, String> values = new HashMap<>();
    sent.forEach((name, given) -> values.put(name, given.isEmpty() ? "" : given.get(0).strip()));
    return new Form(values, List.of());
  }

  public String value(String field) {
    return values.getOrDefault(field, "");
  }

  /** Returns the faults of a field and of its parts, or an empty text if it has none. */
  public String error(String field) {
    return errors.stream()
        .filter(error -> isOf(error, field))
        .map(
            error ->
                error.field().equals(field)
                    ? StringUtils.capitalize(error.message())
                    : error.toString())
        .collect(joining(" "));
  }

  Form with(List<FieldError> found) {
    return new Form(values, found);
  }

  List<String> words(String field) {
    return Arrays.stream(value(field).split("[\\s,]+", -1))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  /** Returns those of the named fields that have been filled in. */
  ObjectNode filled(String... fields) {
    ObjectNode document = JsonNodeFactory.instance.objectNode();
    Arrays.stream(fields)
        .filter(field -> !value(field).isEmpty())
        .forEach(field -> document.put(field, value(field)));
    return document;
  }

  static boolean isOf(FieldError error, String field) {
    return error.field().matches(Pattern.quote(field) + "([.\\[].*)?");
  }
}
