package io.sdkfactory.engine.spec;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** Refuses BitBake lines that YAML has changed: by joining them, or by cutting one at a hash. */
final class ConfInYaml {
  private static final Pattern STATEMENT =
      Pattern.compile(
          "(?m)^[ \t\"']*+(?:(?:export )?[\\w:${}./\\[\\]-]++[ \t]*+[?+.]{0,2}=[+.]?[ \t]*+\\\\?[\"']|(?:require|include|inherit|unset) )");
  private static final String FORM = " Write the lines indented, below a line 'conf: |'.";

  // The parser's positions count code points.
  private final int[] source;
  private final Set<Node> checked = Collections.newSetFromMap(new IdentityHashMap<>());

  ConfInYaml(String text) {
    source = text.codePoints().toArray();
  }

  void check(Node conf) {
    for (Node node : conf instanceof SequenceNode list ? list.getValue() : List.of(conf)) {
      if (node instanceof ScalarNode lines && checked.add(node)) {
        checkLines(lines);
      }
    }
  }

  private void checkLines(ScalarNode lines) {
    int start = lines.getStartMark().getIndex();
    int end = lines.getEndMark().getIndex();
    String where = " in line " + (lines.getStartMark().getLine() + 1) + ".";
    String written = new String(source, start, end - start);
    if (STATEMENT.matcher(written).results().count() > lines.getValue().lines().count()) {
      throw InvalidSpecException.inBody(
          "has lines in 'conf' that YAML joins into one" + where + FORM);
    }
    if (lines.isPlain() && endsInQuotes(written) && isCommentAt(end)) {
      throw InvalidSpecException.inBody(
          "has a '#' in 'conf' that YAML takes for the start of a comment" + where + FORM);
    }
  }

  private static boolean endsInQuotes(String line) {
    int opening = StringUtils.indexOfAny(line, '"', '\'');
    return opening >= 0 && StringUtils.countMatches(line, line.charAt(opening)) % 2 == 1;
  }

  private boolean isCommentAt(int position) {
    int next = position;
    while (next < source.length && (source[next] == ' ' || source[next] == '\t')) {
      next++;
    }
    return next < source.length && source[next] == '#';
  }
}
