package io.sdkfactory.spec;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** The options of an extensible SDK. */
public record Extensible(Type type, boolean includeToolchain, boolean includePkgdata) {

  /** A minimal eSDK downloads sstate when it needs it; a full one carries it. */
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
