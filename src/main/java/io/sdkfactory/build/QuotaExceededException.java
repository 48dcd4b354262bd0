package io.sdkfactory.build;

/** A requester already has its share of the queue. */
public final class QuotaExceededException extends RuntimeException {
  QuotaExceededException(long unfinished, int limit) {
    super(
        "This token has %d unfinished builds, and can have %d. Wait for some, or cancel them."
            .formatted(unfinished, limit));
  }
}
