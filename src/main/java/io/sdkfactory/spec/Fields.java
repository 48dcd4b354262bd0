package io.sdkfactory.spec;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * One mapping of a request. Reading a bad value records the fault and gives nothing, so that one
 * pass finds every fault. A null is the same as an absent field.
 */
final class Fields {
  private static final Pattern OUTER_SPACE =
      Pattern.compile("^[\\h\\v]++|(?<![\\h\\v])[\\h\\v]++$");
  private static final int MAX_ECHO = 80;

  private final JsonNode mapping;
  private final String prefix;
  private final List<FieldError> errors;
  private final Set<String> known = new HashSet<>();

  Fields(JsonNode mapping, List<FieldError> errors) {
    this(mapping, "", errors);
  }

  private Fields(JsonNode mapping, String prefix, List<FieldError> errors) {
    this.mapping = mapping;
    this.prefix = prefix;
    this.errors = errors;
  }

  boolean has(String name) {
    return mapping.hasNonNull(name);
  }

  List<String> names() {
    return mapping.propertyStream().map(Map.Entry::getKey).toList();
  }

  Optional<String> text(String name, TextForm form) {
    return value(name).flatMap(value -> text(name, value, form));
  }

  /** A list of text; a single value stands for a list of one. */
  List<String> texts(String name, TextForm form) {
    List<String> texts = new ArrayList<>();
    items(name).forEach((path, item) -> text(path, item, form).ifPresent(texts::add));
    return texts;
  }

  <T> Optional<T> choice(String name, List<T> choices) {
    Optional<String> given = text(name, TextForm.NAME);
    Optional<T> chosen =
        given.flatMap(
            text -> choices.stream().filter(c -> text.equalsIgnoreCase(c.toString())).findFirst());
    if (given.isPresent() && chosen.isEmpty()) {
      String all = choices.stream().map(Object::toString).collect(joining(", "));
      reject(name, "'" + given.get() + "' is not one of: " + all);
    }
    return chosen;
  }

  Optional<Boolean> flag(String name) {
    return choice(name, List.of("true", "false", "yes", "no"))
        .map(word -> word.equals("true") || word.equals("yes"));
  }

  Fields mapping(String name) {
    return mapping(name, value(name).orElse(MissingNode.getInstance()));
  }

  List<Fields> mappings(String name) {
    List<Fields> mappings = new ArrayList<>();
    items(name).forEach((path, item) -> mappings.add(mapping(path, item)));
    return mappings;
  }

  void require(String... names) {
    Arrays.stream(names).filter(name -> !has(name)).forEach(name -> reject(name, "is required"));
  }

  /** Rejects a field if it is there. */
  void refuse(String name, String reason) {
    value(name)
        .filter(v -> !v.isContainerNode() || !v.isEmpty())
        .ifPresent(v -> reject(name, reason));
  }

  void reject(String name, String message) {
    String shown = name.length() > MAX_ECHO ? name.substring(0, MAX_ECHO) + "..." : name;
    errors.add(new FieldError(prefix + shown, message));
  }

  /** Call last: rejects every field that nothing has asked for. */
  void rejectUnknown() {
    for (String name : names()) {
      if (!known.contains(name)) {
        reject(name, "is not a known field. " + NearestNames.advice(name, known));
      }
    }
  }

  private Optional<JsonNode> value(String name) {
    known.add(name);
    return has(name) ? Optional.of(mapping.get(name)) : Optional.empty();
  }

  private Map<String, JsonNode> items(String name) {
    Map<String, JsonNode> items = new LinkedHashMap<>();
    value(name)
        .ifPresent(
            value -> {
              if (value.isArray()) {
                value.forEach(item -> items.put(name + "[" + items.size() + "]", item));
              } else {
                items.put(name, value);
              }
            });
    return items;
  }

  private Fields mapping(String path, JsonNode value) {
    if (!value.isObject() && !value.isMissingNode()) {
      reject(path, "must be a mapping of fields");
    }
    return new Fields(value, prefix + path + ".", errors);
  }

  private Optional<String> text(String path, JsonNode value, TextForm form) {
    if (value.isContainerNode() || value.isNull()) {
      reject(path, "must be a single value");
      return Optional.empty();
    }
    String text = OUTER_SPACE.matcher(value.asText()).replaceAll("");
    Optional<String> fault = form.fault(text);
    fault.ifPresent(message -> reject(path, message));
    return fault.isPresent() ? Optional.empty() : Optional.of(text);
  }
}
