package io.sdkfactory.core.wire;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** One notification to one URL. */
public record Delivery(
    String id,
    String event,
    String url,
    State state,
    int attempts,
    @Nullable String lastAnswer,
    Instant createdAt) {
  /** How a delivery stands. It counts as failed only after its last try. */
  @Schema(name = "DeliveryState")
  public enum State {
    @JsonProperty("pending")
    PENDING,
    @JsonProperty("delivered")
    DELIVERED,
    @JsonProperty("failed")
    FAILED
  }
}
