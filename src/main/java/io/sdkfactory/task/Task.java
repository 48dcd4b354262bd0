package io.sdkfactory.task;

import java.io.IOException;

/** The steps of one kind of work. Claiming, retrying, stopping and recovery are the queue's. */
public interface Task {
  TaskKind kind();

  /** Whether this replica's workers take such tasks. */
  default boolean isEnabled() {
    return true;
  }

  /** Does the work, and changes nothing in the database: the ending says what to record. */
  Ending run(Attempt attempt) throws IOException;
}
