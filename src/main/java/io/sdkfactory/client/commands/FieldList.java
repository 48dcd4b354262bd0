package io.sdkfactory.client.commands;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shows one record, a field on each line, without the fields that are empty. */
final class FieldList {
  private final List<List<String>> rows = new ArrayList<>();

  FieldList add(String label, @Nullable Object value) {
    String cell = Layout.cell(value);
    if (!cell.isEmpty()) {
      rows.add(List.of(label + ":", cell));
    }
    return this;
  }

  String show() {
    return Layout.align(rows);
  }
}
