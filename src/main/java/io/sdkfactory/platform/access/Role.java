package io.sdkfactory.platform.access;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a caller can do in a project. Each role includes those before it. */
public enum Role {
  READER,
  REQUESTER,
  ADMIN;

  boolean includes(Role other) {
    return compareTo(other) >= 0;
  }

  @JsonValue
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
