package io.sdkfactory.core.verify;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.verify.Rejection.Reason;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The service's signed statement of which SDK a channel points at.
 *
 * @param sequence goes up with every move, a rollback too
 * @param sha256 the installer's digest
 * @param image the digest of the SDK's container image, if it has one
 */
public record ChannelPointer(
    String channel,
    String project,
    long sequence,
    String sdkId,
    Digest sha256,
    String expiresAt,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Digest image) {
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
