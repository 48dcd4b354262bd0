package io.sdkfactory.task;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.engine.spec.NearestNames;
import io.sdkfactory.platform.database.Conditions;
import java.util.Map;
import java.util.function.Function;

/** How a list of builds is sorted: by one field, written with a leading minus for descending. */
public record BuildOrder(String field, boolean descending) {
  private static final Map<String, Function<BuildRow, Object>> FIELDS =
      Map.of(
          "createdAt",
          row -> row.createdAt,
          "state",
          row -> row.state().toString(),
          "project",
          row -> row.project,
          "requestedBy",
          row -> row.requesterName);

  public BuildOrder {
    if (!FIELDS.containsKey(field)) {
      throw new IllegalArgumentException(
          "cannot sort by '" + field + "'. " + NearestNames.advice(field, FIELDS.keySet()));
    }
  }

  public static BuildOrder parse(String text) {
    return new BuildOrder(text.replaceFirst("^-", ""), text.startsWith("-"));
  }

  String orderBy() {
    return " order by %s %2$s, b.id %2$s"
        .formatted(BuildFilter.columnOf(field), descending ? "desc" : "asc");
  }

  void startAfter(BuildRow last, Conditions conditions) {
    conditions.addAfter(
        BuildFilter.columnOf(field),
        requireNonNull(FIELDS.get(field)).apply(last),
        "b.id",
        last.id,
        descending);
  }
}
