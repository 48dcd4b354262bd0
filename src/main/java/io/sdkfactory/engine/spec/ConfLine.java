package io.sdkfactory.engine.spec;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A plain assignment among a spec's {@code conf} lines. Reading them is good for advice only:
 * BitBake has many other ways to set a variable.
 */
public record ConfLine(String variable, String operator, String value) {
  private static final Pattern ASSIGNMENT =
      Pattern.compile(
          "(?m)^(?:export[ \\t]+)?([\\w-]+)[ \\t]*(=|:=|\\?=|\\?\\?=)[ \\t]*[\"']([^\"'\\n]*)");

  public static List<ConfLine> in(@Nullable String conf) {
    return conf == null
        ? List.of()
        : ASSIGNMENT
            .matcher(conf)
            .results()
            .map(match -> new ConfLine(match.group(1), match.group(2), match.group(3)))
            .toList();
  }

  /** Tells whether this line gives way to any other assignment. */
  public boolean isDefault() {
    return operator.startsWith("?");
  }
}
