package io.sdkfactory.refresh;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * How far a channel's update feed has followed it.
 *
 * @param sdkId the eSDK that the feed serves now
 */
public record Feed(State state, @Nullable String sdkId, @Nullable String error) {
  /** While it is pending or has failed, it goes on serving the SDK before. */
  @Schema(name = "FeedState")
  public enum State {
    @JsonProperty("pending")
    PENDING,
    @JsonProperty("ready")
    READY,
    @JsonProperty("failed")
    FAILED
  }
}
