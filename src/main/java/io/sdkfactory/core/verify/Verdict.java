package io.sdkfactory.core.verify;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How a rebuilt installer compares with the original. */
public enum Verdict {
  IDENTICAL,
  /** Only the packing, the files' times or the Timestamp line of {@code version-*} differ. */
  SAME_FILES,
  DIFFERENT;

  @JsonValue
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
