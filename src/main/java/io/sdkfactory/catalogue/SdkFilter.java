package io.sdkfactory.catalogue;

import io.sdkfactory.core.Digest;
import io.sdkfactory.platform.access.Scope;
import io.sdkfactory.platform.database.Conditions;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which SDKs are wanted.
 *
 * @param fields exact values for any of {@link #FIELDS}
 * @param words text whose every word is in an SDK's search text, or names one of its packages
 */
@RecordBuilder
public record SdkFilter(
    Scope scope,
    Map<String, String> fields,
    @Nullable Digest specDigest,
    @Nullable String packageName,
    @Nullable String words,
    @Nullable String keyFingerprint)
    implements SdkFilterBuilder.With {
  public static final List<String> FIELDS =
      List.of("machine", "distro", "image", "kind", "host", "project", "template");

  /** Returns the conditions for everything but the words, which {@link WordSearch} adds. */
  Conditions toConditions() {
    Conditions conditions = new Conditions();
    scope.limit(conditions, "s.project");
    conditions.add("s.keyFingerprint = ?", keyFingerprint);
    FIELDS.forEach(field -> conditions.add("s." + field + " = ?", fields.get(field)));
    conditions.add(
        "s.id in (select a.sdkId from AnswerRow a where a.specDigest = ?)",
        specDigest == null ? null : specDigest.hex());
    conditions.add("s.id in (select p.sdkId from PackageRow p where p.name = ?)", packageName);
    return conditions;
  }
}
