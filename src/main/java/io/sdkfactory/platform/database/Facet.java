package io.sdkfactory.platform.database;

import jakarta.persistence.EntityManager;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** One value of a field, and how many rows would be left with that filter added. */
public record Facet(String value, long count) {
  private static final int MOST_VALUES = 100;

  /** Returns the commonest of some values that have been counted already. */
  public static List<Facet> commonest(Map<String, Long> counts) {
    return counts.entrySet().stream()
        .filter(counted -> !counted.getKey().isEmpty())
        .map(counted -> new Facet(counted.getKey(), counted.getValue()))
        .sorted(Comparator.<Facet>comparingLong(facet -> -facet.count).thenComparing(Facet::value))
        .limit(MOST_VALUES)
        .toList();
  }

  /** Counts an expression's commonest values. The conditions should leave its own filter out. */
  public static List<Facet> count(
      EntityManager database, String from, String expression, Conditions conditions) {
    return conditions
        .query(
            database,
            "select " + expression + ", count(*) from " + from,
            " group by " + expression + " order by count(*) desc, 1")
        .setMaxResults(MOST_VALUES)
        .getResultList()
        .stream()
        .filter(row -> row[0] != null && !row[0].toString().isEmpty())
        .map(row -> new Facet(row[0].toString(), ((Number) row[1]).longValue()))
        .toList();
  }
}
