package io.sdkfactory.core.root;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One reason why a file will not load, or may not.
 *
 * @param subject the architecture, feature, library, version or symbol that is missing
 * @param neededBy the file that needs it, which may be a library that the checked one brings in
 * @param library the one that should have it, if that is known
 */
@RecordBuilder
public record Lack(
    Kind kind,
    String subject,
    String neededBy,
    @Nullable String library,
    @JsonProperty("package") @Nullable String packageName,
    @Nullable String versionThere,
    @Nullable String versionBuiltAgainst,
    String message) {

  /** What is missing. */
  public enum Kind {
    ARCHITECTURE,
    INSTRUCTIONS,
    LOADER,
    LIBRARY,
    VERSION,
    SYMBOL,
    /** It cannot be told whether the file will load. */
    UNKNOWN;

    @JsonValue
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
