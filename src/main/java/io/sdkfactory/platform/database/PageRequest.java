package io.sdkfactory.platform.database;

import org.jspecify.annotations.Nullable;

/** Which part of a list is wanted. */
public record PageRequest(int limit, @Nullable String cursor) {

  /** Returns the cursor as a number, for a list whose cursors are numbers. */
  public @Nullable Long numericCursor() {
    if (cursor != null && !cursor.matches("[0-9]{1,18}")) {
      throw badCursor();
    }
    return cursor == null ? null : Long.valueOf(cursor);
  }

  public BadCursorException badCursor() {
    return new BadCursorException();
  }

  /** The cursor did not come from this list. */
  public static final class BadCursorException extends RuntimeException {}
}
