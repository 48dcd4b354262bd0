package io.sdkfactory.channel;

import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.platform.access.Caller;
import java.time.Instant;
import java.util.List;

/**
 * An SDK that a channel is to move to, unless its gates object.
 *
 * @param cause what the history will say
 * @param time a build whose inputs were resolved before this time cannot take its place
 * @param pins whether the move pins the channel
 * @param objections why the channel is held; none while the gates are running
 */
public record Candidate(
    String sdkId,
    String cause,
    String byId,
    String byName,
    String time,
    boolean pins,
    List<String> objections) {
  static Candidate of(Sdk sdk, String cause, Caller by, Instant asOf, boolean pins) {
    return new Candidate(sdk.id(), cause, by.id(), by.name(), asOf.toString(), pins, List.of());
  }

  public boolean held() {
    return !objections.isEmpty();
  }

  Candidate with(List<String> found) {
    return new Candidate(sdkId, cause, byId, byName, time, pins, found);
  }

  Caller by() {
    return new Caller(byId, byName, List.of());
  }

  Instant asOf() {
    return Instant.parse(time);
  }
}
