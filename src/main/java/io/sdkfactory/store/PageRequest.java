package io.sdkfactory.store;

import org.jspecify.annotations.Nullable;

/** Which part of a list is wanted. */
public record PageRequest(int limit, @Nullable String cursor) {

  public BadCursorException badCursor() {
    return new BadCursorException();
  }

  /** The cursor did not come from this list. */
  public static final class BadCursorException extends RuntimeException {}
}
