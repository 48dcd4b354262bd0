package io.sdkfactory.catalogue;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.engine.spec.NearestNames;
import io.sdkfactory.platform.database.Conditions;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * How a list of SDKs is sorted: by one field, written with a leading minus for descending, and then
 * by age.
 */
public record SdkOrder(String field, boolean descending) {

  private static final Map<String, Function<SdkRow, Object>> FIELDS =
      Map.of(
          "createdAt", row -> row.createdAt,
          "machine", row -> row.machine,
          "distro", row -> row.distro,
          "image", row -> row.image,
          "kind", row -> row.kind,
          "host", row -> row.host,
          "project", row -> row.project,
          "template", row -> row.template,
          "installedSize", row -> row.installedSize);

  public static final SdkOrder NEWEST_FIRST = new SdkOrder("createdAt", true);

  public SdkOrder {
    if (!FIELDS.containsKey(field)) {
      throw new IllegalArgumentException(
          "cannot sort by '" + field + "'. " + NearestNames.advice(field, FIELDS.keySet()));
    }
  }

  public static SdkOrder parse(String text) {
    return new SdkOrder(text.replaceFirst("^-", ""), text.startsWith("-"));
  }

  boolean isByAge() {
    return field.equals(NEWEST_FIRST.field);
  }

  String orderBy() {
    return by(fields().stream().map(name -> "s." + name).toArray(String[]::new));
  }

  /** Returns an {@code order by} clause for these columns, in this order's direction. */
  String by(String... columns) {
    String direction = descending ? " desc" : " asc";
    return " order by " + String.join(direction + ", ", columns) + direction;
  }

  void startAfter(SdkRow last, Conditions conditions) {
    conditions.addAfter(
        fields().stream().map(name -> Map.entry("s." + name, valueIn(last, name))).toList(),
        descending);
  }

  private List<String> fields() {
    return isByAge() ? List.of(field, "id") : List.of(field, NEWEST_FIRST.field, "id");
  }

  private static Object valueIn(SdkRow row, String field) {
    return field.equals("id") ? row.id : requireNonNull(FIELDS.get(field)).apply(row);
  }
}
