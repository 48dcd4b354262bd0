package io.sdkfactory.client.commands;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Sets values out in aligned columns, for people. */
final class Layout {
  private Layout() {}

  /** Null is empty, a list has commas, and a time loses its fraction of a second. */
  static String cell(@Nullable Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(Layout::cell).collect(joining(", "));
    }
    return Objects.toString(value, "")
        .replaceFirst("^(\\d{4}-\\d\\d-\\d\\d)T(\\d\\d:\\d\\d:\\d\\d)[.\\d]*Z$", "$1 $2Z");
  }

  static String align(List<List<String>> rows) {
    int[] widths = new int[rows.isEmpty() ? 0 : rows.get(0).size()];
    for (List<String> row : rows) {
      Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length()));
    }
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, widths.length)
                    .mapToObj(i -> StringUtils.rightPad(row.get(i), widths[i]))
                    .collect(joining("  "))
                    .stripTrailing())
        .collect(joining("\n"));
  }
}
