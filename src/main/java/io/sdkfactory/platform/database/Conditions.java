package io.sdkfactory.platform.database;

import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The where clause of a query whose filters are optional. Values travel as parameters. */
public final class Conditions {
  private final List<String> clauses = new ArrayList<>(List.of("1 = 1"));
  private final Map<String, Object> parameters = new HashMap<>();

  public void require(String clause) {
    clauses.add("(" + clause + ")");
  }

  /** Adds the clause, in which each {@code ?} stands for the value, unless the value is null. */
  public void add(String clause, @Nullable Object value) {
    if (value != null) {
      clauses.add("(" + clause.replace("?", bind(value)) + ")");
    }
  }

  /** Adds a clause in which each {@code ?} is a pattern for the text anywhere, in lower case. */
  public void addContaining(String clause, @Nullable String text) {
    if (text != null) {
      String literal = text.toLowerCase(Locale.ROOT).replaceAll("[!%_]", "!$0");
      add(clause.replace("?", "? escape '!'"), "%" + literal + "%");
    }
  }

  /** Keeps the rows that follow a given one, in the order of a column and then of the id. */
  public void addAfter(
      String column, Object value, String idColumn, String id, boolean descending) {
    addAfter(List.of(Map.entry(column, value), Map.entry(idColumn, id)), descending);
  }

  /**
   * Keeps the rows that follow a given one in the order of several columns, each with that row's
   * value.
   */
  public void addAfter(List<Map.Entry<String, Object>> place, boolean descending) {
    clauses.add(after(place, descending ? "<" : ">"));
  }

  /** Conditions for an outer query: that some row of these tables meets all of these. */
  public Conditions metByAny(String from) {
    Conditions outer = new Conditions();
    outer.parameters.putAll(parameters);
    outer.require("exists (select 1 from " + from + where() + ")");
    return outer;
  }

  /** Returns a query for columns, with these conditions between its two parts. */
  public TypedQuery<Object[]> query(EntityManager database, String selectFrom, String rest) {
    TypedQuery<Object[]> query = database.createQuery(selectFrom + where() + rest, Object[].class);
    parameters.forEach(query::setParameter);
    return query;
  }

  public String where() {
    return " where " + String.join(" and ", clauses);
  }

  public Map<String, Object> parameters() {
    return parameters;
  }

  /**
   * Builds the comparison. Its first column is also compared alone, so that an index can start
   * there.
   */
  private String after(List<Map.Entry<String, Object>> place, String beyond) {
    String column = place.get(0).getKey();
    String value = bind(place.get(0).getValue());
    return place.size() == 1
        ? String.join(" ", column, beyond, value)
        : "(%1$s %2$s= %3$s and (%1$s %2$s %3$s or %4$s))"
            .formatted(column, beyond, value, after(place.subList(1, place.size()), beyond));
  }

  /** Returns the name by which a clause can refer to a value. */
  public String bind(Object value) {
    String name = "p" + parameters.size();
    parameters.put(name, value);
    return ":" + name;
  }
}
