package io.sdkfactory.store;

import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.regex.Pattern;

/** Lets the start of an id, as pages show it, stand for the id. */
public final class IdPrefix {
  private static final Pattern PART_OF_A_UUID = Pattern.compile("[0-9a-f][0-9a-f-]{0,34}");
  private static final int MOST_NAMED = 5;

  private IdPrefix() {}

  /**
   * Returns the one id that starts with a text, among the rows {@code r} of an entity that meet the
   * conditions. With no match it returns the text, and with several it throws.
   */
  public static String completed(
      String given, EntityManager database, String entity, Conditions visible) {
    if (!PART_OF_A_UUID.matcher(given).matches()) {
      return given;
    }
    visible.add("r.id like ?", given + "%");
    List<String> ids =
        visible
            .query(database, "select r.id, r.project from " + entity + " r", "")
            .setMaxResults(MOST_NAMED)
            .getResultStream()
            .map(row -> (String) row[0])
            .toList();
    if (ids.size() > 1) {
      throw new ConflictException(
          "Several ids start with %s, such as %s. Give more of it."
              .formatted(given, String.join(", ", ids)));
    }
    return ids.isEmpty() ? given : ids.get(0);
  }
}
