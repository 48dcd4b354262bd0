package io.sdkfactory.catalogue;

import io.sdkfactory.core.Digest;
import io.sdkfactory.platform.database.Conditions;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.TypedQuery;
import java.util.List;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;

/**
 * Finds a page of SDKs. By age, it walks the index of the narrowest filter and stops when the page
 * is full.
 *
 * <p>H2 walks an index only if the order names its first column too, constant though that is.
 */
@ApplicationScoped
@RequiredArgsConstructor
class SdkSearch {
  private static final List<String> NARROWEST_FIRST =
      List.of("machine", "image", "template", "project", "distro", "kind", "host");

  private final SdkRows sdks;
  private final WordSearch words;

  /** The rows of another table that have one value. Each names an SDK and repeats its age. */
  private record Mentions(String entity, String column, String value) {}

  Optional<SdkRow> newestFor(Digest specDigest, Conditions conditions) {
    return through(answersTo(specDigest), conditions, SdkOrder.NEWEST_FIRST, null, 1).stream()
        .findFirst();
  }

  List<SdkRow> page(SdkFilter filter, SdkOrder order, @Nullable SdkRow last, int most) {
    if (order.isByAge() && filter.specDigest() != null) {
      return through(
          answersTo(filter.specDigest()),
          words.conditionsOf(filter.withSpecDigest(null)),
          order,
          last,
          most);
    }
    if (order.isByAge() && filter.packageName() != null) {
      Mentions listings = new Mentions("PackageRow", "name", filter.packageName());
      return through(listings, words.conditionsOf(filter.withPackageName(null)), order, last, most);
    }
    Conditions conditions = words.conditionsOf(filter);
    if (last != null) {
      order.startAfter(last, conditions);
    }
    String orderBy =
        NARROWEST_FIRST.stream()
            .filter(field -> order.isByAge() && filter.fields().get(field) != null)
            .findFirst()
            .map(field -> order.by("s." + field, "s.createdAt", "s.id"))
            .orElseGet(order::orderBy);
    return sdks.select(conditions, orderBy, most);
  }

  private static Mentions answersTo(Digest specDigest) {
    return new Mentions("AnswerRow", "specDigest", specDigest.hex());
  }

  private List<SdkRow> through(
      Mentions mentions, Conditions onSdk, SdkOrder order, @Nullable SdkRow last, int most) {
    String column = "m." + mentions.column();
    onSdk.require("s.id = m.sdkId");
    onSdk.require(SdkRows.STILL_SERVED);
    Conditions conditions = onSdk.metByAny("SdkRow s");
    conditions.add(column + " = ?", mentions.value());
    if (last != null) {
      conditions.addAfter("m.sdkCreatedAt", last.createdAt, "m.sdkId", last.id, order.descending());
    }
    // Distinct, as both halves of an SDK can have a package of one name.
    TypedQuery<Object[]> query =
        conditions.query(
            sdks.getEntityManager(),
            "select distinct m.sdkId, m.sdkCreatedAt, %s from %s m"
                .formatted(column, mentions.entity()),
            order.by(column, "m.sdkCreatedAt", "m.sdkId"));
    return sdks.getSession()
        .findMultiple(
            SdkRow.class, query.setMaxResults(most).getResultStream().map(row -> row[0]).toList());
  }
}
