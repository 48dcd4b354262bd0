package io.sdkfactory.platform.database;

import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lets the start of an id, as pages show it, stand for the id. */
public final class IdPrefix {
  private static final Pattern PART_OF_A_UUID = Pattern.compile("[0-9a-f][0-9a-f-]{0,34}");
  private static final int MOST_NAMED = 5;

  private IdPrefix() {}

  /**
   * Returns the one id that starts with a text, among the values of a column in the rows {@code r}
   * of an entity that meet the conditions.
   */
  public static String completed(
      String given, EntityManager database, String entity, String column, Conditions visible) {
    visible.add(column + " like ?", given + "%");
    String select = "select distinct %s, r.project from %s r".formatted(column, entity);
    return completed(
        given,
        () ->
            visible
                .query(database, select, "")
                .setMaxResults(MOST_NAMED)
                .getResultStream()
                .map(row -> (String) row[0]));
  }

  /**
   * Returns the one id that starts with a text. With no match it returns the text, and with several
   * it throws. The candidates are not asked for if the text is a whole id.
   */
  public static String completed(String given, Supplier<Stream<String>> candidates) {
    if (!PART_OF_A_UUID.matcher(given).matches()) {
      return given;
    }
    List<String> ids =
        candidates.get().filter(id -> id.startsWith(given)).limit(MOST_NAMED).toList();
    if (ids.size() > 1) {
      throw new ConflictException(
          "Several ids start with %s, such as %s. Give more of it."
              .formatted(given, String.join(", ", ids)));
    }
    return ids.isEmpty() ? given : ids.get(0);
  }
}
