package io.sdkfactory.client;

import io.sdkfactory.core.host.UnicodeText;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.CollectionNode;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Edits the target packages in a spec's text, and leaves every other character as it is. */
public record SpecText(String text) {
  private static final Pattern FROM = Pattern.compile("(?m)(^|[{,])\\s*[\"']?from[\"']?\\s*:");

  public static SpecText read(Path file) throws IOException {
    return new SpecText(
        UnicodeText.of(Files.readAllBytes(file))
            .orElseThrow(() -> Failure.usage(file + " " + UnicodeText.REFUSAL + ".")));
  }

  boolean isDerived() {
    return FROM.matcher(text.replaceAll("#.*", "")).find();
  }

  public SpecText adding(String name) {
    MappingNode root = root();
    // JSON needs the quotes, and in YAML they would only be noise.
    String quote = text.stripLeading().matches("(?s)\\{\\s*\".*") ? "\"" : "";
    String item = quote + name + quote;
    String target = "%starget%<s: [%s]".formatted(quote, item);
    Node packages = valueOf(root, "packages");
    if (packages == null) {
      return root.getFlowStyle() == FlowStyle.FLOW
          ? withInFlow(root, "%spackages%<s: {%s}".formatted(quote, target))
          : new SpecText(
              text
                  + (text.endsWith("\n") ? "" : newline())
                  + "packages:"
                  + newline()
                  + "  "
                  + target
                  + newline());
    }
    if (!(packages instanceof MappingNode lists)) {
      return replacing(packages, "{" + target + "}");
    }
    Node list = valueOf(lists, "target");
    if (list == null) {
      return lists.getFlowStyle() == FlowStyle.FLOW
          ? withInFlow(lists, target)
          : spliced(
              startOf(lists),
              startOf(lists),
              target + newline() + " ".repeat(lists.getStartMark().getColumn()));
    }
    if (!(list instanceof SequenceNode items)) {
      return wordsOf(list).findAny().isEmpty()
          ? replacing(list, "[" + item + "]")
          : withWords(list, Stream.concat(wordsOf(list), Stream.of(name)));
    }
    if (items.getFlowStyle() == FlowStyle.FLOW) {
      return withInFlow(items, item);
    }
    Node last = items.getValue().get(items.getValue().size() - 1);
    String dash = text.substring(lineStartOf(last), startOf(last));
    return spliced(lineEndOf(last), lineEndOf(last), newline() + dash + item);
  }

  public SpecText removing(String name) {
    Node list =
        valueOf(root(), "packages") instanceof MappingNode lists ? valueOf(lists, "target") : null;
    List<Node> items =
        list instanceof SequenceNode sequence
            ? sequence.getValue()
            : Stream.ofNullable(list).toList();
    Node item =
        items.stream().filter(one -> wordsOf(one).anyMatch(name::equals)).findFirst().orElse(null);
    if (item == null) {
      return this;
    }
    if (!(list instanceof SequenceNode sequence) || wordsOf(item).count() > 1) {
      return withWords(item, wordsOf(item).filter(word -> !word.equals(name))).removing(name);
    }
    int start = startOf(item);
    int end = endOf(item);
    Matcher next = Pattern.compile("\\h*,\\h*").matcher(text).region(end, text.length());
    if (sequence.getFlowStyle() == FlowStyle.BLOCK) {
      start = text.lastIndexOf('-', start);
      end += StringUtils.indexOfAnyBut(text.substring(end) + "#", " \t");
    } else if (next.lookingAt()) {
      end = next.end();
    } else if (items.size() > 1) {
      // The comma before the last item goes, and any comment between the two stays.
      int comma = text.indexOf(',', endOf(items.get(items.size() - 2)));
      String between = text.substring(comma + 1, start);
      return spliced(comma, end, between.isBlank() ? "" : between).removing(name);
    }
    boolean leavesEmptyLine =
        (text.substring(lineStartOf(item), start) + text.substring(end, lineEndOf(item))).isBlank();
    return (leavesEmptyLine
            ? spliced(
                text.substring(0, lineStartOf(item)).replaceFirst("\\R\\z", "").length(),
                lineEndOf(item),
                "")
            : spliced(start, end, ""))
        .removing(name);
  }

  private MappingNode root() {
    try {
      // A tab is white space to JSON, and of the same length.
      if (new Yaml().compose(new StringReader(text.replace('\t', ' ')))
          instanceof MappingNode fields) {
        return fields;
      }
      throw Failure.usage("The spec is not a mapping of fields.");
    } catch (YAMLException e) {
      throw Failure.usage("The spec can be edited only as YAML or plain JSON: " + e.getMessage());
    }
  }

  private static @Nullable Node valueOf(MappingNode mapping, String key) {
    return mapping.getValue().stream()
        .filter(
            entry -> entry.getKeyNode() instanceof ScalarNode name && name.getValue().equals(key))
        .map(NodeTuple::getValueNode)
        .findFirst()
        .orElse(null);
  }

  /** A list can be written as one text, with spaces or commas between its names. */
  private static Stream<String> wordsOf(Node node) {
    return node instanceof ScalarNode scalar && !scalar.getTag().equals(Tag.NULL)
        ? Pattern.compile("[\\s,]+")
            .splitAsStream(scalar.getValue())
            .filter(word -> !word.isEmpty())
        : Stream.empty();
  }

  private SpecText withWords(Node scalar, Stream<String> words) {
    String joined = words.collect(Collectors.joining(" "));
    return replacing(scalar, joined.isEmpty() ? "[]" : '"' + joined + '"');
  }

  private SpecText replacing(Node node, String value) {
    String old = text.substring(startOf(node), endOf(node));
    return spliced(
        startOf(node),
        startOf(node) + old.stripTrailing().length(),
        (old.isEmpty() ? " " : "") + value);
  }

  private SpecText withInFlow(CollectionNode<?> collection, String entry) {
    List<?> entries = collection.getValue();
    if (entries.isEmpty()) {
      return spliced(endOf(collection) - 1, endOf(collection) - 1, entry);
    }
    Object last = entries.get(entries.size() - 1);
    int end = endOf(last instanceof NodeTuple field ? field.getValueNode() : (Node) last);
    return spliced(end, end, ", " + entry);
  }

  private SpecText spliced(int start, int end, String middle) {
    return new SpecText(text.substring(0, start) + middle + text.substring(end));
  }

  private int startOf(Node node) {
    return text.offsetByCodePoints(0, node.getStartMark().getIndex());
  }

  private int endOf(Node node) {
    return text.offsetByCodePoints(0, node.getEndMark().getIndex());
  }

  private int lineStartOf(Node node) {
    return Math.max(text.lastIndexOf('\r', startOf(node)), text.lastIndexOf('\n', startOf(node)))
        + 1;
  }

  private int lineEndOf(Node node) {
    return endOf(node) + StringUtils.indexOfAny(text.substring(endOf(node)) + "\n", "\r\n");
  }

  private String newline() {
    return text.contains("\r\n") ? "\r\n" : "\n";
  }
}
