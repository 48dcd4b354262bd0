package io.sdkfactory.channel.feed;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * How far a channel's update feed has followed it.
 *
 * @param sdkId the eSDK that the feed serves now
 */
public record Feed(State state, @Nullable String sdkId, @Nullable String error) {
  /** How a feed stands. While it is pending or has failed, it goes on serving the previous SDK. */
  @Schema(name = "FeedState")
  public enum State {
    PENDING,
    READY,
    FAILED;

    @JsonValue
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
