package io.sdkfactory.core.host;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/**
 * One thing that was found out about a machine.
 *
 * @param remedy empty if all is well
 */
public record Finding(Level level, String message, String remedy) {
  /** A problem stops the work. A warning stops only some of it, or weakens a guard. */
  public enum Level {
    OK,
    WARNING,
    PROBLEM;

    @JsonValue
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static Finding ok(String message) {
    return new Finding(Level.OK, message, "");
  }

  public static Finding warning(String message, String remedy) {
    return new Finding(Level.WARNING, message, remedy);
  }

  public static Finding problem(String message, String remedy) {
    return new Finding(Level.PROBLEM, message, remedy);
  }
}
