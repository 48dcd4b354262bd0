package io.sdkfactory.http.web;

import io.sdkfactory.core.wire.Page;
import io.sdkfactory.platform.database.Facet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One page of a list, with its search, filters, sorting and choice of columns, ready to show. */
public record Listing(
    TableQuery query,
    List<Filter> filters,
    List<Heading> headings,
    List<List<Cell>> rows,
    @Nullable String firstUrl,
    @Nullable String nextUrl) {

  /** Text, which may be a link, or a badge of some state. */
  public record Cell(String text, @Nullable String url, @Nullable String badge) {}

  /** The direction is a value of {@code aria-sort}. */
  public record Heading(
      String key, String label, boolean shown, @Nullable String sortUrl, String direction) {}

  /** A field's values, each with the number of rows that it would leave. */
  public record Filter(String key, String label, String chosen, List<Facet> values) {}

  static <T> Listing of(
      TableQuery query,
      List<ListColumn<T>> columns,
      Map<String, List<Facet>> facets,
      Page<T> page) {
    List<String> chosen = query.parameters().getOrDefault("column", List.of());
    Predicate<ListColumn<T>> isShown =
        column ->
            columns.indexOf(column) == 0
                || (chosen.isEmpty() ? column.usual() : chosen.contains(column.key()));
    return new Listing(
        query,
        columns.stream()
            .filter(column -> facets.containsKey(column.key()))
            .map(column -> filter(query, column, facets))
            .filter(filter -> !filter.values().isEmpty())
            .toList(),
        columns.stream().map(column -> heading(query, column, isShown.test(column))).toList(),
        page.items().stream()
            .map(
                item ->
                    columns.stream()
                        .filter(isShown)
                        .map(column -> column.cell().apply(item))
                        .toList())
            .toList(),
        query.get("cursor") == null ? null : query.with("cursor", null),
        page.next() == null ? null : query.with("cursor", page.next()));
  }

  /** A narrow screen shows each cell under its column's name. */
  public String labelOf(int column) {
    return headings.stream().filter(Heading::shown).toList().get(column).label();
  }

  public boolean isNarrowed() {
    return query.get("q") != null
        || filters.stream().anyMatch(filter -> !filter.chosen().isEmpty());
  }

  /** A chosen value stays on offer even if nothing has it. */
  private static Filter filter(
      TableQuery query, ListColumn<?> column, Map<String, List<Facet>> facets) {
    String chosen = query.value(column.key());
    List<Facet> values = new ArrayList<>(facets.getOrDefault(column.key(), List.of()));
    if (!chosen.isEmpty() && values.stream().noneMatch(facet -> facet.value().equals(chosen))) {
      values.add(new Facet(chosen, 0));
    }
    return new Filter(column.key(), column.label(), chosen, values);
  }

  private static Heading heading(TableQuery query, ListColumn<?> column, boolean shown) {
    boolean ascending = query.sort().equals(column.key());
    String otherwise = query.sort().equals("-" + column.key()) ? "descending" : "none";
    return new Heading(
        column.key(),
        column.label(),
        shown,
        column.sortable() ? query.with("sort", (ascending ? "-" : "") + column.key()) : null,
        ascending ? "ascending" : otherwise);
  }
}
