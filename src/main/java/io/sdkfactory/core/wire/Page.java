package io.sdkfactory.core.wire;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Part of a list, and the cursor that leads to the next part if there is one. */
public record Page<T>(List<T> items, @Nullable String next) {

  /**
   * Makes a page from a query that asked for one row more than the limit, to learn whether more
   * follow.
   */
  public static <R> Page<R> of(List<R> rows, int limit, Function<R, String> cursor) {
    return rows.size() > limit
        ? new Page<>(rows.subList(0, limit), cursor.apply(rows.get(limit - 1)))
        : new Page<>(rows, null);
  }

  public static <T> Page<T> whole(List<T> items) {
    return new Page<>(items, null);
  }

  public <U> Page<U> map(Function<T, U> convert) {
    return new Page<>(items.stream().map(convert).toList(), next);
  }
}
