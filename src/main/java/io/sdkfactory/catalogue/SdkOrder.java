package io.sdkfactory.catalogue;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.spec.NearestNames;
import io.sdkfactory.store.Conditions;
import java.util.Map;
import java.util.function.Function;

/** How a list of SDKs is sorted: by one field, written with a leading minus for descending. */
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

  String orderBy() {
    return " order by s.%s %2$s, s.id %2$s".formatted(field, descending ? "desc" : "asc");
  }

  void startAfter(SdkRow last, Conditions conditions) {
    conditions.addAfter(
        "s." + field, requireNonNull(FIELDS.get(field)).apply(last), "s.id", last.id, descending);
  }
}
