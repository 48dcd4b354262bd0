package io.sdkfactory.client.commands;

import static java.util.stream.Collectors.joining;

import io.sdkfactory.core.wire.SdkDiff;
import io.sdkfactory.core.wire.SdkPackage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A diff as the body of a pull request. Every value from a build is set as code, and so is inert.
 */
final class DiffMarkdown {
  // GitHub takes 65,536 characters.
  private static final int MOST_ROWS = 300;
  private static final int COMMIT_DIGITS = 12;

  private DiffMarkdown() {}

  static String of(SdkDiff diff) {
    List<String> parts = ofPackages(diff);
    table(parts, "Commits moved", diff.commits(), changesOf("Repository"));
    table(parts, "Other inputs", diff.inputs(), changesOf("Input"));
    list(parts, "New warnings", diff.warnings().added());
    list(parts, "Warnings that are gone", diff.warnings().removed());
    return parts.isEmpty()
        ? "No package, commit or other input differs."
        : String.join("\n\n", parts);
  }

  static List<String> ofPackages(SdkDiff diff) {
    List<String> parts = new ArrayList<>();
    for (SdkDiff.Change change : diff.toolchain()) {
      parts.add(
          "**The %s changed:** %s to %s"
              .formatted(change.name(), code(change.from()), code(change.to())));
    }
    table(
        parts,
        "Packages changed",
        diff.packages().changed(),
        new Table<SdkDiff.PackageChange>()
            .column("Package", SdkDiff.PackageChange::name)
            .column("Side", SdkDiff.PackageChange::side)
            .column("From", SdkDiff.PackageChange::from)
            .column("To", SdkDiff.PackageChange::to));
    if (diff.packages().changed().stream().anyMatch(SdkDiff.PackageChange::rebuilt)) {
      parts.add(
          "A package whose version is the same was rebuilt, as its recipe or something that it depends on changed.");
    }
    Table<SdkPackage> packages =
        new Table<SdkPackage>()
            .column("Package", SdkPackage::name)
            .column("Side", SdkPackage::side)
            .column("Version", SdkPackage::version);
    table(parts, "Packages added", diff.packages().added(), packages);
    table(parts, "Packages removed", diff.packages().removed(), packages);
    return parts;
  }

  private static Table<SdkDiff.Change> changesOf(String subject) {
    return new Table<SdkDiff.Change>()
        .column(subject, SdkDiff.Change::name)
        .column("From", SdkDiff.Change::from)
        .column("To", SdkDiff.Change::to);
  }

  private static <T> void table(List<String> parts, String title, List<T> rows, Table<T> table) {
    if (rows.isEmpty()) {
      return;
    }
    List<List<String>> cells =
        new ArrayList<>(table.cells(rows.stream().limit(MOST_ROWS).toList(), DiffMarkdown::code));
    cells.add(1, Collections.nCopies(cells.get(0).size(), "---"));
    StringBuilder text = new StringBuilder("### " + title + "\n");
    cells.forEach(row -> text.append("\n| ").append(String.join(" | ", row)).append(" |"));
    if (rows.size() > MOST_ROWS) {
      text.append("\n\nAnd ")
          .append(rows.size() - MOST_ROWS)
          .append(" more; `--json` has them all.");
    }
    parts.add(text.toString());
  }

  private static void list(List<String> parts, String title, List<String> items) {
    if (!items.isEmpty()) {
      parts.add(
          items.stream()
              .limit(MOST_ROWS)
              .map(item -> "\n- " + code(item))
              .collect(joining("", "### " + title + "\n", "")));
    }
  }

  static String code(@Nullable Object value) {
    if (value == null) {
      return "none";
    }
    String whole = value.toString();
    String text = whole.matches("[0-9a-f]{40,64}") ? whole.substring(0, COMMIT_DIGITS) : whole;
    return "`"
        + text.replaceAll("[`\\\\\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?").replace("|", "\\|")
        + "`";
  }
}
