package io.sdkfactory.store;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** Times at the database's precision, so that a value reads back as it was written. */
public final class Timestamps {
  private Timestamps() {}

  public static Instant now() {
    return Instant.now().truncatedTo(ChronoUnit.MICROS);
  }
}
