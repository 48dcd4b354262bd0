package io.sdkfactory.task;

/** A requester already has its share of the queue. */
public final class QuotaExceededException extends RuntimeException {
  QuotaExceededException(String holder, long unfinished, int limit) {
    super(
        "This %s has %d unfinished builds, and can have %d. Wait for some, or cancel them."
            .formatted(holder, unfinished, limit));
  }
}
