package io.sdkfactory.catalogue;

import static java.util.stream.Collectors.joining;

import io.sdkfactory.platform.database.Conditions;
import io.sdkfactory.platform.database.Facet;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;

/** Counts SDKs by the values of all their fields, in one pass over one index. */
@ApplicationScoped
@RequiredArgsConstructor
class SdkFacets {
  private static final List<String> FIELDS = SdkFilter.FIELDS;

  private final EntityManager database;
  private final WordSearch words;

  /** The SDKs that are alike in every field. */
  private record Group(List<String> values, long count) {
    String valueOf(String field) {
      return values.get(FIELDS.indexOf(field));
    }

    boolean passes(SdkFilter filter, String ignoredField) {
      return FIELDS.stream()
          .filter(field -> !field.equals(ignoredField) && filter.fields().get(field) != null)
          .allMatch(field -> valueOf(field).equals(filter.fields().get(field)));
    }
  }

  Map<String, List<Facet>> count(SdkFilter filter) {
    List<Group> groups = groups(words.conditionsOf(filter.withFields(Map.of())));
    Map<String, List<Facet>> facets = new HashMap<>();
    for (String field : FIELDS) {
      facets.put(
          field,
          Facet.commonest(
              groups.stream()
                  .filter(group -> group.passes(filter, field))
                  .collect(
                      Collectors.toMap(group -> group.valueOf(field), Group::count, Long::sum))));
    }
    return facets;
  }

  private List<Group> groups(Conditions conditions) {
    conditions.require(SdkRows.STILL_SERVED);
    String columns = FIELDS.stream().map(field -> "s." + field).collect(joining(", "));
    return conditions
        .query(database, "select count(*), " + columns + " from SdkRow s", " group by " + columns)
        .getResultList()
        .stream()
        .map(row -> new Group(Stream.of(row).skip(1).map(String::valueOf).toList(), (Long) row[0]))
        .toList();
  }
}
