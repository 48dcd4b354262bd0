package io.sdkfactory.client.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Shows records of one type, one in each row. */
final class Table<T> {

  private final List<String> headings = new ArrayList<>();
  private final List<Function<T, @Nullable Object>> columns = new ArrayList<>();

  Table<T> column(String heading, Function<T, @Nullable Object> column) {
    headings.add(heading);
    columns.add(column);
    return this;
  }

  String show(List<T> items) {
    return items.isEmpty() ? "There are none." : Layout.align(cells(items, Layout::cell));
  }

  /** The first row has the headings. */
  List<List<String>> cells(List<T> items, Function<@Nullable Object, String> format) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.copyOf(headings));
    for (T item : items) {
      rows.add(columns.stream().map(column -> format.apply(column.apply(item))).toList());
    }
    return rows;
  }
}
