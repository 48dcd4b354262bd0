package io.sdkfactory.task;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** Where a build is. The last three are final. */
public enum BuildState {
  QUEUED,
  RESOLVING,
  FETCHING,
  BUILDING,
  TESTING,
  SIGNING,
  SUCCEEDED,
  FAILED,
  CANCELLED;

  public boolean isFinal() {
    return this == SUCCEEDED || this == FAILED || this == CANCELLED;
  }

  @JsonValue
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
