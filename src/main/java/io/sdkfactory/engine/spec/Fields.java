package io.sdkfactory.engine.spec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One mapping of a request. Reading a bad value records the fault and gives nothing, so that one
 * pass finds every fault. A null is the same as an absent field.
 */
public final class Fields {
  private static final Pattern OUTER_SPACE =
      Pattern.compile("^[\\h\\v]++|(?<![\\h\\v])[\\h\\v]++$");
  private static final Pattern SPACES = Pattern.compile("[ \\t\\r\\n]+");
  private static final Pattern SPACES_OR_COMMAS = Pattern.compile("[ \\t\\r\\n,]+");
  private static final int MAX_ECHO = 80;
  private static final int MAX_FAULTS = 1000;
  private static final int MAX_PROSE = 1000;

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

  public boolean has(String name) {
    return mapping.hasNonNull(name);
  }

  public List<String> names() {
    return mapping.propertyStream().map(Map.Entry::getKey).toList();
  }

  public Optional<String> text(String name, TextForm form) {
    return parsed(name, form::check);
  }

  /** Reads a required text. If it is absent, this records a fault and returns an empty text. */
  public String required(String name, TextForm form) {
    require(name);
    return text(name, form).orElse("");
  }

  /** Reads words from one text or from a list of texts. */
  List<String> words(String name) {
    return split(name, SPACES, TextForm.WORD);
  }

  /** Reads names from a list, or from a text with spaces or commas between them. */
  public List<String> nameList(String name) {
    return split(name, SPACES_OR_COMMAS, TextForm.NAME);
  }

  List<String> packageList(String name) {
    return split(name, SPACES_OR_COMMAS, TextForm.PACKAGE);
  }

  /** Reads a list, and splits each of its texts at a separator. */
  List<String> split(String name, Pattern separator, TextForm form) {
    List<String> words = new ArrayList<>();
    items(name)
        .forEach(
            (path, item) ->
                (item.isTextual() && (form == TextForm.WORD || !item.asText().isBlank())
                        ? separator
                            .splitAsStream(trim(item.asText()))
                            .filter(word -> !word.isEmpty())
                            .<JsonNode>map(TextNode::valueOf)
                        : Stream.of(item))
                    .forEach(word -> parse(path, word, form::check).ifPresent(words::add)));
    if (words.size() > RequestLimits.MAX_ITEMS) {
      reject(
          name,
          "has %d words, and can have %d at most".formatted(words.size(), RequestLimits.MAX_ITEMS));
    }
    return words;
  }

  /** Reads a list of text. A single value stands for a list of one. */
  public List<String> texts(String name, TextForm form) {
    return allParsed(name, form::check);
  }

  public <T> Optional<T> choice(String name, List<T> choices) {
    return text(name, TextForm.NAME).flatMap(given -> choose(name, given, choices));
  }

  public <T> List<T> choices(String name, List<T> choices) {
    return nameList(name).stream().flatMap(given -> choose(name, given, choices).stream()).toList();
  }

  public Optional<Boolean> flag(String name) {
    return choice(name, List.of("true", "false", "yes", "no"))
        .map(word -> word.equals("true") || word.equals("yes"));
  }

  public Optional<Integer> count(String name) {
    return parsed(
        name,
        text -> {
          if (!text.matches("[0-9]{1,6}")) {
            throw new IllegalArgumentException("must be a whole number from 0 to 999999");
          }
          return Integer.valueOf(text);
        });
  }

  /** Reads one line of any text. It must never reach a shell or BitBake. */
  public Optional<String> prose(String name) {
    return parsed(
        name,
        text -> {
          if (text.isEmpty()
              || text.length() > MAX_PROSE
              || text.chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException(
                "must be one line of 1 to " + MAX_PROSE + " characters");
          }
          return text;
        });
  }

  /** Reads a value with a parser, which reports a fault by an {@link IllegalArgumentException}. */
  public <T> Optional<T> parsed(String name, Function<String, T> parser) {
    return value(name).flatMap(value -> parse(name, value, parser));
  }

  public <T> List<T> allParsed(String name, Function<String, T> parser) {
    List<T> all = new ArrayList<>();
    items(name).forEach((path, item) -> parse(path, item, parser).ifPresent(all::add));
    return all;
  }

  /** Reads text just as it was sent, with any space around it. */
  public Optional<String> verbatim(String name) {
    return parsed(name, text -> text).flatMap(single -> value(name)).map(JsonNode::asText);
  }

  public String requiredProse(String name) {
    require(name);
    return prose(name).orElse("");
  }

  /** Reads one spec that is nested in another document. */
  public Optional<Spec> spec(String name, SpecParser parser) {
    Optional<JsonNode> given = value(name);
    if (given.isEmpty()) {
      return Optional.empty();
    }
    try {
      SpecRequest request = given.get() instanceof ObjectNode mapped ? parser.parse(mapped) : null;
      if (request != null && !request.isMatrix() && !request.force()) {
        return Optional.of(request.spec());
      }
      reject(name, "must be the fields of one spec: no matrix, and no force");
    } catch (InvalidSpecException e) {
      e.errors().forEach(error -> reject(name + "." + error.field(), error.message()));
    }
    return Optional.empty();
  }

  public boolean isEmptyList(String name) {
    return mapping.path(name).isArray() && mapping.path(name).isEmpty();
  }

  public Fields mapping(String name) {
    return mapping(name, value(name).orElse(MissingNode.getInstance()));
  }

  /** Reads a mapping that may also be given as the text of a file. */
  public Fields document(String name) {
    if (!mapping.path(name).isTextual()) {
      return mapping(name);
    }
    expect(name);
    try {
      return mapping(name, SpecDocument.read(mapping.get(name).asText().getBytes(UTF_8)));
    } catch (InvalidSpecException e) {
      reject(name, Documents.withoutAdvice(e.errors().get(0)));
      return mapping(name, MissingNode.getInstance());
    }
  }

  /** Reads a list of mappings. Each may hold only the fields that the reader asks for. */
  public <T> List<T> records(String name, Function<Fields, T> reader) {
    List<T> records = new ArrayList<>();
    items(name).forEach((path, item) -> records.add(record(path, item, reader)));
    return records;
  }

  /** Reads a list as {@link #records} does, but an entry can also be a single value. */
  <T> List<T> recordsOrTexts(String name, Function<Fields, T> reader, Function<String, T> parser) {
    List<T> all = new ArrayList<>();
    items(name)
        .forEach(
            (path, item) -> {
              if (item.isTextual()) {
                parse(path, item, parser).ifPresent(all::add);
              } else {
                all.add(record(path, item, reader));
              }
            });
    return all;
  }

  /** Names a field that is read elsewhere. */
  void expect(String name) {
    known.add(name);
  }

  public void require(String... names) {
    Arrays.stream(names).filter(name -> !has(name)).forEach(name -> reject(name, "is required"));
  }

  /** Rejects a field if it is there. */
  void refuse(String name, String reason) {
    value(name)
        .filter(v -> !v.isContainerNode() || !v.isEmpty())
        .ifPresent(v -> reject(name, reason));
  }

  public void reject(String name, String message) {
    if (!isHopeless()) {
      errors.add(new FieldError(prefix + shown(name), message));
    }
  }

  /** Tells whether there are more faults than an answer shows, so that the search can stop. */
  boolean isHopeless() {
    return errors.size() >= MAX_FAULTS;
  }

  static String shown(String name) {
    return name.length() > MAX_ECHO ? name.substring(0, MAX_ECHO) + "..." : name;
  }

  /** Rejects every field that nothing has asked for, so it must be called last. */
  public void rejectUnknown() {
    for (String name : names()) {
      if (!known.contains(name) && !isHopeless()) {
        reject(name, "is not a known field. " + NearestNames.advice(shown(name), known));
      }
    }
  }

  private <T> Optional<T> choose(String name, String given, List<T> choices) {
    Optional<T> chosen =
        choices.stream().filter(choice -> given.equalsIgnoreCase(choice.toString())).findFirst();
    if (chosen.isEmpty()) {
      reject(
          name,
          "'"
              + given
              + "' is not one of: "
              + choices.stream().map(Object::toString).collect(joining(", ")));
    }
    return chosen;
  }

  private static String trim(String text) {
    return OUTER_SPACE.matcher(text).replaceAll("");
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

  private <T> T record(String path, JsonNode item, Function<Fields, T> reader) {
    Fields entry = mapping(path, item);
    T read = reader.apply(entry);
    entry.rejectUnknown();
    return read;
  }

  private Fields mapping(String path, JsonNode value) {
    if (!value.isObject() && !value.isMissingNode()) {
      reject(path, "must be a mapping of fields");
    }
    return new Fields(value, prefix + path + ".", errors);
  }

  private <T> Optional<T> parse(String path, JsonNode value, Function<String, T> parser) {
    if (value.isContainerNode() || value.isNull()) {
      reject(path, "must be a single value");
      return Optional.empty();
    }
    try {
      return Optional.of(parser.apply(trim(value.asText())));
    } catch (IllegalArgumentException e) {
      reject(path, String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }
}
