package io.sdkfactory.engine.spec;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** Something to publish beside an SDK, from the same lock. */
public enum Companion {
  IMAGE,
  LICENSES,
  SOURCES,
  CONTAINER,
  PACKAGE_FEED;

  /**
   * Whether the build step makes this companion. A container image is made later, from the
   * installer.
   */
  public boolean isLeftByTheBuild() {
    return this != CONTAINER;
  }

  @JsonValue
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
