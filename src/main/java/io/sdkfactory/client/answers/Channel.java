package io.sdkfactory.client.answers;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A moving pointer to an SDK, and what moves it. */
public record Channel(
    String name,
    String project,
    @Nullable ObjectNode spec,
    @Nullable String schedule,
    @Nullable String nextRunAt,
    @JsonProperty("notify") @Nullable List<String> notifyUrls,
    @Nullable String sdkId,
    long sequence,
    boolean pinned,
    @Nullable String lastBuildId,
    @Nullable String lastOutcome,
    @Nullable Feed feed,
    @Nullable ObjectNode gates,
    @Nullable Candidate candidate) {

  /** The SDK that the gates are judging, or hold the channel from. */
  public record Candidate(String sdkId, String cause, boolean held, List<String> objections) {}

  /** The update feed of a channel of extensible SDKs. */
  public record Feed(String state, @Nullable String error) {}
}
