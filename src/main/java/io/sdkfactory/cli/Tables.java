package io.sdkfactory.cli;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Lays JSON out for people. Columns are given as a heading and a JSON pointer in turn. */
final class Tables {
  private Tables() {}

  static String rows(JsonNode items, String... columns) {
    if (items.isEmpty()) {
      return "There are none.";
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(pairs(columns).map(i -> columns[i]).toList());
    items.forEach(
        item -> rows.add(pairs(columns).map(i -> cell(item.at(columns[i + 1]))).toList()));
    return align(rows);
  }

  /** One record, a field a line, without those that it lacks. */
  static String fields(JsonNode record, String... fields) {
    return align(
        pairs(fields)
            .map(i -> List.of(fields[i] + ":", cell(record.at(fields[i + 1]))))
            .filter(row -> !row.get(1).isEmpty())
            .toList());
  }

  private static Stream<Integer> pairs(String[] columns) {
    return IntStream.range(0, columns.length / 2).mapToObj(i -> 2 * i);
  }

  private static String cell(JsonNode value) {
    if (value.isArray()) {
      return value.valueStream().map(Tables::cell).collect(joining(", "));
    }
    return value.isObject()
        ? value.toString()
        : value
            .asText("")
            .replaceFirst("^(\\d{4}-\\d\\d-\\d\\d)T(\\d\\d:\\d\\d:\\d\\d)[.\\d]*Z$", "$1 $2Z");
  }

  private static String align(List<List<String>> rows) {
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
