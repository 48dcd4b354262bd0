package io.sdkfactory.client.commands;

import static java.util.stream.Collectors.joining;

import io.sdkfactory.core.wire.CveChanges;
import io.sdkfactory.core.wire.SdkDiff;
import io.sdkfactory.core.wire.SdkPackage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * A diff as the body of a pull request. Every value from a build is set as code, and so is inert.
 */
final class DiffMarkdown {
  // GitHub takes 65,536 characters.
  private static final int MOST_ROWS = 300;
  private static final int MOST_ITEMS = 100;
  private static final int COMMIT_DIGITS = 12;

  private DiffMarkdown() {}

  static String of(SdkDiff diff) {
    List<String> parts = ofPackages(diff);
    if (!parts.isEmpty()) {
      addSymbols(parts, diff.symbols());
    }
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
    CveChanges cves = diff.cves();
    if (cves != null) {
      Table<CveChanges.Cve> columns =
          new Table<CveChanges.Cve>()
              .column("CVE", CveChanges.Cve::id)
              .column("Source", CveChanges.Cve::source)
              .column("Side", CveChanges.Cve::side);
      table(parts, "CVEs that come back", cves.returned(), columns);
      table(parts, "CVEs fixed", cves.fixed(), columns);
      list(parts, "Packages whose CVEs could not be compared", cves.notCompared());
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

  private static void addSymbols(List<String> parts, SdkDiff.@Nullable SymbolChanges symbols) {
    if (symbols == null) {
      parts.add("Symbols were not compared, as one of the two has no sysroot that can be read.");
      return;
    }
    table(parts, "Highest symbol versions", symbols.highest(), changesOf("Family"));
    list(parts, "Libraries removed", symbols.librariesRemoved());
    list(parts, "Symbols removed", named(symbols, SdkDiff.LibraryChange::removed));
    list(parts, "Libraries added", symbols.librariesAdded());
    list(parts, "Symbols added", named(symbols, SdkDiff.LibraryChange::added));
  }

  private static List<String> named(
      SdkDiff.SymbolChanges symbols, Function<SdkDiff.LibraryChange, List<String>> which) {
    return symbols.changed().stream()
        .flatMap(
            change ->
                which.apply(change).stream()
                    .map(symbol -> change.library() + ": " + StringUtils.abbreviate(symbol, 100)))
        .toList();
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
    text.append(restOf(rows, MOST_ROWS));
    parts.add(text.toString());
  }

  private static void list(List<String> parts, String title, List<String> items) {
    if (!items.isEmpty()) {
      parts.add(
          items.stream()
              .limit(MOST_ITEMS)
              .map(item -> "\n- " + code(item))
              .collect(joining("", "### " + title + "\n", restOf(items, MOST_ITEMS))));
    }
  }

  private static String restOf(List<?> all, int shown) {
    return all.size() > shown
        ? "\n\nAnd %d more; `--json` has them all.".formatted(all.size() - shown)
        : "";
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
