package io.sdkfactory.engine.spec;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** Which sort of SDK to make. */
public enum Kind {
  STANDARD,
  EXTENSIBLE,
  TOOLCHAIN,
  BUILDTOOLS;

  /** Tells whether the SDK is made for an image. The other kinds ignore it. */
  public boolean hasImage() {
    return this == STANDARD || this == EXTENSIBLE;
  }

  @JsonValue
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
