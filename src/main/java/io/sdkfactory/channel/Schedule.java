package io.sdkfactory.channel;

import com.cronutils.model.CronType;
import com.cronutils.model.definition.CronDefinitionBuilder;
import com.cronutils.model.time.ExecutionTime;
import com.cronutils.parser.CronParser;
import com.fasterxml.jackson.annotation.JsonValue;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Optional;

/** Five cron fields, in UTC. */
public record Schedule(@JsonValue String cron) {
  private static final CronParser PARSER =
      new CronParser(CronDefinitionBuilder.instanceDefinitionFor(CronType.UNIX));
  private static final int MAX_LENGTH = 255;

  /** Throws {@link IllegalArgumentException} for a schedule that is malformed or never comes. */
  public static Schedule parse(String cron) {
    Schedule schedule = new Schedule(cron);
    try {
      if (cron.length() <= MAX_LENGTH && schedule.next(Instant.now()).isPresent()) {
        return schedule;
      }
    } catch (RuntimeException e) {
      throw new IllegalArgumentException(
          "must be five cron fields, such as '0 3 * * *'. " + e.getMessage(), e);
    }
    throw new IllegalArgumentException("never comes round, or is too long");
  }

  Optional<Instant> next(Instant after) {
    return ExecutionTime.forCron(PARSER.parse(cron))
        .nextExecution(after.atZone(ZoneOffset.UTC))
        .map(ZonedDateTime::toInstant);
  }
}
