package io.sdkfactory.client.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Shows records of one type, one in each row. */
final class Table<T> {
  /** Gives what one column shows of a record. */
  interface Column<R> {
    @Nullable Object of(R item);
  }

  private final List<String> headings = new ArrayList<>();
  private final List<Column<T>> columns = new ArrayList<>();

  Table<T> column(String heading, Column<T> column) {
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
      rows.add(columns.stream().map(column -> format.apply(column.of(item))).toList());
    }
    return rows;
  }
}
