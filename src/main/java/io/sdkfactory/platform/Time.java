package io.sdkfactory.platform;

import io.quarkus.arc.DefaultBean;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.temporal.ChronoUnit;

/** Gives the service its clock, which a test can replace. */
final class Time {
  private Time() {}

  /** It ticks at the database's precision, so that a time reads back as it was written. */
  @Produces
  @Singleton
  @DefaultBean
  static Clock clock() {
    return Clock.tick(Clock.systemUTC(), ChronoUnit.MICROS.getDuration());
  }
}
