package io.sdkfactory.engine.spec;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.sdkfactory.core.host.UnicodeText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;

/**
 * Reads a request body, whatever its declared type, as a tree whose scalars are all text. So an
 * unquoted {@code 5.10} or an all-digit commit stays as it was written.
 */
final class SpecDocument {
  static final int MAX_DEPTH = 16;

  private static final Pattern OPENS_JSON = Pattern.compile("\\s*(\\{|//|/\\*)");
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
          .build();

  private SpecDocument() {}

  static ObjectNode read(byte[] body) {
    String text = decode(body);
    JsonNode root =
        OPENS_JSON.matcher(text).lookingAt() ? readJsonOrYaml(text) : YamlTree.read(text);
    if (root instanceof ObjectNode fields) {
      RequestLimits.requireOfDocument(fields, "");
      return fields;
    }
    throw InvalidSpecException.inBody(
        (root.isNull() ? "is empty" : "is not a mapping of fields")
            + "; send JSON or YAML such as {\"distro\": \"poky\", \"machine\": \"qemuarm64\"}");
  }

  static String decode(byte[] body) {
    return UnicodeText.of(body).orElseThrow(() -> InvalidSpecException.inBody(UnicodeText.REFUSAL));
  }

  /**
   * Reads a text that starts with a brace as JSON, or else as YAML. If both fail, it reports the
   * JSON error, since JSON is more likely what was meant.
   */
  private static JsonNode readJsonOrYaml(String text) {
    try (JsonParser parser = JSON.createParser(text)) {
      parser.nextToken();
      JsonNode root = readJson(parser);
      if (parser.nextToken() != null) {
        throw InvalidSpecException.inBody("holds more than one JSON value; send one spec");
      }
      return root;
    } catch (JsonProcessingException notJson) {
      try {
        return YamlTree.read(text);
      } catch (InvalidSpecException notYaml) {
        throw InvalidSpecException.inBody("is not valid JSON: " + describe(notJson));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static JsonNode readJson(JsonParser parser) throws IOException {
    switch (requireNonNullElse(parser.currentToken(), JsonToken.VALUE_NULL)) {
      case START_OBJECT -> {
        ObjectNode fields = JsonNodeFactory.instance.objectNode();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
          String name = parser.currentName();
          parser.nextToken();
          fields.set(name, readJson(parser));
        }
        return fields;
      }
      case START_ARRAY -> {
        ArrayNode items = JsonNodeFactory.instance.arrayNode();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(readJson(parser));
        }
        return items;
      }
      case VALUE_NULL -> {
        return NullNode.getInstance();
      }
      default -> {
        return TextNode.valueOf(parser.getText());
      }
    }
  }

  private static String describe(JsonProcessingException fault) {
    String reason =
        fault.getOriginalMessage().replaceFirst("(?s) \\((start marker|for \\w+ start).*", "");
    JsonLocation place = fault.getLocation();
    return place == null
        ? reason
        : "%s (line %d, column %d)".formatted(reason, place.getLineNr(), place.getColumnNr());
  }
}
