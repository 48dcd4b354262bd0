package io.sdkfactory.core.root;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;

/** Whether one file will load. */
public record Loading(String file, Answer verdict, List<Lack> findings) {
  /** From the best to the worst. */
  public enum Answer {
    LOADS,
    UNKNOWN,
    FAILS;

    @JsonValue
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static Loading of(String file, List<Lack> findings) {
    boolean fails = findings.stream().anyMatch(lack -> lack.kind() != Lack.Kind.UNKNOWN);
    Answer otherwise = findings.isEmpty() ? Answer.LOADS : Answer.UNKNOWN;
    return new Loading(file, fails ? Answer.FAILS : otherwise, findings);
  }
}
