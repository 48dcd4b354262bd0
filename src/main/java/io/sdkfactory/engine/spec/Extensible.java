package io.sdkfactory.engine.spec;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonValue;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The options of an extensible SDK. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@RecordBuilder
public record Extensible(
    Type type, boolean includeToolchain, boolean includePkgdata, @Nullable String updateChannel)
    implements ExtensibleBuilder.With {

  /** A minimal eSDK downloads sstate when it needs it; a full one carries it. */
  @Schema(name = "ExtensibleType")
  public enum Type {
    FULL,
    MINIMAL;

    @JsonValue
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
