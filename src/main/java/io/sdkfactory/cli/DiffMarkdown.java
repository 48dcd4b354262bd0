package io.sdkfactory.cli;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A diff as the body of a pull request. Every value from a build is set as code, and so is inert.
 */
final class DiffMarkdown {
  // GitHub takes 65,536 characters.
  private static final int MOST_ROWS = 300;
  private static final int COMMIT_DIGITS = 12;

  private DiffMarkdown() {}

  static String of(JsonNode diff) {
    List<String> parts = new ArrayList<>();
    for (JsonNode change : diff.path("toolchain")) {
      parts.add(
          "**The %s changed:** %s to %s"
              .formatted(
                  change.path("name").asText(),
                  code(change.path("from")),
                  code(change.path("to"))));
    }
    table(
        parts,
        "Packages changed",
        diff.at("/packages/changed"),
        "Package",
        "name",
        "Side",
        "side",
        "From",
        "from",
        "To",
        "to");
    if (diff.at("/packages/changed").findValuesAsText("rebuilt").contains("true")) {
      parts.add(
          "A package whose version is the same was rebuilt, as its recipe or something that it depends on changed.");
    }
    table(
        parts,
        "Packages added",
        diff.at("/packages/added"),
        "Package",
        "name",
        "Side",
        "side",
        "Version",
        "version");
    table(
        parts,
        "Packages removed",
        diff.at("/packages/removed"),
        "Package",
        "name",
        "Side",
        "side",
        "Version",
        "version");
    table(
        parts,
        "Commits moved",
        diff.path("commits"),
        "Repository",
        "name",
        "From",
        "from",
        "To",
        "to");
    table(parts, "Other inputs", diff.path("inputs"), "Input", "name", "From", "from", "To", "to");
    list(parts, "New warnings", diff.at("/warnings/added"));
    list(parts, "Warnings that are gone", diff.at("/warnings/removed"));
    return parts.isEmpty()
        ? "No package, commit or other input differs."
        : String.join("\n\n", parts);
  }

  private static void table(
      List<String> parts, String title, JsonNode rows, String... headingsAndFields) {
    if (rows.isEmpty()) {
      return;
    }
    int columns = headingsAndFields.length / 2;
    StringBuilder text = new StringBuilder("### " + title + "\n\n");
    text.append(row(columns, i -> headingsAndFields[2 * i]))
        .append('\n')
        .append(row(columns, i -> "---"));
    rows.valueStream()
        .limit(MOST_ROWS)
        .forEach(
            row ->
                text.append('\n')
                    .append(row(columns, i -> code(row.path(headingsAndFields[2 * i + 1])))));
    if (rows.size() > MOST_ROWS) {
      text.append("\n\nAnd ")
          .append(rows.size() - MOST_ROWS)
          .append(" more; `--json` has them all.");
    }
    parts.add(text.toString());
  }

  private static void list(List<String> parts, String title, JsonNode items) {
    if (!items.isEmpty()) {
      parts.add(
          items
              .valueStream()
              .limit(MOST_ROWS)
              .map(item -> "\n- " + code(item))
              .collect(joining("", "### " + title + "\n", "")));
    }
  }

  private static String row(int columns, IntFunction<String> cell) {
    return IntStream.range(0, columns).mapToObj(cell).collect(joining(" | ", "| ", " |"));
  }

  static String code(JsonNode value) {
    if (!value.isTextual()) {
      return "none";
    }
    String text =
        value.asText().matches("[0-9a-f]{40,64}")
            ? value.asText().substring(0, COMMIT_DIGITS)
            : value.asText();
    return "`"
        + text.replaceAll("[`\\\\\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?").replace("|", "\\|")
        + "`";
  }
}
