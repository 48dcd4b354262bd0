package io.sdkfactory.task;

import io.sdkfactory.core.Digest;
import io.sdkfactory.platform.access.Scope;
import io.sdkfactory.platform.database.Conditions;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which builds are wanted.
 *
 * @param fields exact values for any of {@link #FIELDS}
 * @param words text whose every word is in the spec or the id
 */
public record BuildFilter(
    Scope scope, Map<String, String> fields, @Nullable Digest specDigest, @Nullable String words) {
  public static final List<String> FIELDS = List.of("state", "project", "channel", "requestedBy");

  /** Returns the expression for a field, where b is the build and r its run. */
  static String columnOf(String field) {
    return switch (field) {
      case "state" -> "lower(cast(coalesce(b.finalState, r.state) as String))";
      case "requestedBy" -> "b.requesterName";
      default -> "b." + field;
    };
  }

  Conditions toConditions(@Nullable String exceptField) {
    Conditions conditions = new Conditions();
    scope.limit(conditions, "b.project");
    FIELDS.stream()
        .filter(field -> !field.equals(exceptField))
        .forEach(field -> conditions.add(columnOf(field) + " = ?", fields.get(field)));
    conditions.add("b.specDigest = ?", specDigest == null ? null : specDigest.hex());
    for (String word : words == null ? new String[0] : words.strip().split("\\s+", -1)) {
      conditions.addContaining("lower(b.specJson) like ? or b.id like ?", word);
    }
    return conditions;
  }
}
