package io.sdkfactory.engine.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Expands YAML's node graph into a tree of text, within bounds. It constructs no objects. */
final class YamlTree {
  private static final int MAX_VALUES = 100_000;

  private final ConfInYaml conf;
  private int values;
  private long characters;

  private YamlTree(String text) {
    conf = new ConfInYaml(text);
  }

  static JsonNode read(String text) {
    LoaderOptions options = new LoaderOptions();
    options.setNestingDepthLimit(SpecDocument.MAX_DEPTH);
    try {
      Node root = new Yaml(options).compose(new StringReader(text));
      return root == null ? NullNode.getInstance() : new YamlTree(text).expand(root, 0);
    } catch (MarkedYAMLException e) {
      String context = e.getContext() == null ? "" : e.getContext() + ", ";
      String invisible =
          text.contains("\u00a0")
              ? "; it holds a no-break space, which YAML does not take for a space"
              : "";
      throw invalid(context + e.getProblem() + invisible, e.getProblemMark());
    } catch (YAMLException e) {
      throw InvalidSpecException.inBody("is not valid YAML: " + e.getMessage());
    }
  }

  private JsonNode expand(Node node, int depth) {
    if (++values > MAX_VALUES || depth > SpecDocument.MAX_DEPTH) {
      throw invalid("its aliases expand to too many or too deep values", node.getStartMark());
    }
    if (node instanceof MappingNode mapping) {
      return expandMapping(mapping, depth);
    }
    if (node instanceof SequenceNode sequence) {
      ArrayNode items = JsonNodeFactory.instance.arrayNode();
      sequence.getValue().forEach(item -> items.add(expand(item, depth + 1)));
      return items;
    }
    return node.getTag().equals(Tag.NULL)
        ? NullNode.getInstance()
        : TextNode.valueOf(textOf((ScalarNode) node));
  }

  private String textOf(ScalarNode scalar) {
    characters += scalar.getValue().length();
    if (characters > RequestLimits.MAX_CHARACTERS) {
      throw invalid(
          "its aliases expand to over " + (RequestLimits.MAX_CHARACTERS >> 20) + " MiB of text",
          scalar.getStartMark());
    }
    return scalar.getValue();
  }

  private ObjectNode expandMapping(MappingNode mapping, int depth) {
    ObjectNode fields = JsonNodeFactory.instance.objectNode();
    List<JsonNode> merged = new ArrayList<>();
    for (NodeTuple entry : mapping.getValue()) {
      if (!(entry.getKeyNode() instanceof ScalarNode key)) {
        throw invalid("a key must be plain text", entry.getKeyNode().getStartMark());
      }
      if (key.getValue().equals("conf")) {
        conf.check(entry.getValueNode());
      }
      JsonNode value = expand(entry.getValueNode(), depth + 1);
      if (key.getTag().equals(Tag.MERGE) && value.isContainerNode()) {
        merged.addAll(value.isArray() ? value.valueStream().toList() : List.of(value));
      } else if (fields.replace(textOf(key), value) != null) {
        throw invalid("duplicate key '" + key.getValue() + "'", key.getStartMark());
      }
    }
    merged.forEach(source -> source.forEachEntry(fields::putIfAbsent));
    return fields;
  }

  private static InvalidSpecException invalid(String reason, Mark place) {
    return InvalidSpecException.inBody(
        "is not valid YAML: %s (line %d, column %d)"
            .formatted(reason, place.getLine() + 1, place.getColumn() + 1));
  }
}
