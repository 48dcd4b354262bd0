package io.sdkfactory.http.web;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One column that a table can show. Its key is also what it sorts by, if it does. */
record ListColumn<T>(
    String key, String label, boolean sortable, boolean usual, Function<T, Listing.Cell> cell) {
  static <T> ListColumn<T> text(String key, String label, Function<T, @Nullable Object> value) {
    return of(
        key, label, item -> new Listing.Cell(Objects.toString(value.apply(item), ""), null, null));
  }

  static <T> ListColumn<T> of(String key, String label, Function<T, Listing.Cell> cell) {
    return new ListColumn<>(key, label, false, true, cell);
  }

  ListColumn<T> sorted() {
    return new ListColumn<>(key, label, true, usual, cell);
  }

  /** Returns this column as one that is shown only once it has been chosen. */
  ListColumn<T> optional() {
    return new ListColumn<>(key, label, sortable, false, cell);
  }
}
