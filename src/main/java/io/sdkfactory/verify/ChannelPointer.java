package io.sdkfactory.verify;

import io.sdkfactory.store.Digest;
import io.sdkfactory.verify.Rejection.Reason;
import java.time.Instant;

/**
 * The service's signed word on where a channel stands.
 *
 * @param sequence goes up with every move, a rollback too
 * @param sha256 the installer's digest
 */
public record ChannelPointer(
    String channel, String project, long sequence, String sdkId, Digest sha256, String expiresAt) {
  public static final String STATEMENT = "channel-pointer:v1";

  /** Refuses another channel's pointer, an expired one, and one older than was seen before. */
  public void requireCurrent(String wanted, long highestSeen) throws Rejection {
    if (!channel.equals(wanted)) {
      throw new Rejection(
          Reason.WRONG_STATEMENT,
          "The pointer is that of the channel " + channel + ", not " + wanted + ".");
    }
    if (Instant.parse(expiresAt).isBefore(Instant.now())) {
      throw new Rejection(
          Reason.STALE_POINTER,
          "The pointer of %s expired at %s. Something serves an old copy, or this machine's clock is wrong."
              .formatted(channel, expiresAt));
    }
    if (sequence < highestSeen) {
      throw new Rejection(
          Reason.REPLAYED_POINTER,
          "The pointer of %s has the sequence number %d, and %d has been seen before."
              .formatted(channel, sequence, highestSeen));
    }
  }
}
