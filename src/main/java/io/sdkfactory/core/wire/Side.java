package io.sdkfactory.core.wire;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** The halves of an SDK: tools that run on the developer's machine, and the device's sysroot. */
public enum Side {
  HOST,
  TARGET;

  @JsonValue
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
