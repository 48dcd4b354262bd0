package io.sdkfactory.store;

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
    clauses.add(
        "(%1$s %2$s= %3$s and (%1$s %2$s %3$s or %4$s %2$s %5$s))"
            .formatted(column, descending ? "<" : ">", bind(value), idColumn, bind(id)));
  }

  public String where() {
    return " where " + String.join(" and ", clauses);
  }

  public Map<String, Object> parameters() {
    return parameters;
  }

  private String bind(Object value) {
    String name = "p" + parameters.size();
    parameters.put(name, value);
    return ":" + name;
  }
}
