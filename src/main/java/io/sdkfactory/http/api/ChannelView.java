package io.sdkfactory.http.api;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.sdkfactory.channel.Candidate;
import io.sdkfactory.channel.Channel;
import io.sdkfactory.channel.Gates;
import io.sdkfactory.channel.Schedule;
import io.sdkfactory.channel.feed.Feed;
import io.sdkfactory.channel.feed.Feeds;
import io.sdkfactory.core.Digest;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.access.Role;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A channel on the wire.
 *
 * @param notifyUrls for its admins alone, as such a URL is often a secret
 */
@Schema(name = "Channel")
record ChannelView(
    String name,
    String project,
    @Nullable Spec spec,
    @Nullable Digest specDigest,
    @Nullable Schedule schedule,
    @Nullable Instant nextRunAt,
    @JsonProperty("notify") @Nullable List<URI> notifyUrls,
    @Nullable String sdkId,
    long sequence,
    boolean pinned,
    @Nullable String lastBuildId,
    @Nullable String lastOutcome,
    @Nullable Feed feed,
    @Nullable Gates gates,
    boolean triggerOnFix,
    @Nullable CandidateView candidate) {

  /**
   * The SDK that the gates are judging, or hold the channel from.
   *
   * @param objections left out for a reader who may not see logs
   */
  @Schema(name = "Candidate")
  record CandidateView(String sdkId, String cause, boolean held, List<String> objections) {}

  static ChannelView of(Channel channel, Feeds feeds, Caller reader) {
    Spec spec = channel.spec();
    Candidate candidate = channel.candidate();
    boolean isMember = reader.may(Role.READER, channel.project());
    return new ChannelView(
        channel.name(),
        channel.project(),
        spec == null ? null : spec.withSecretsMasked(),
        spec == null ? null : spec.digest(),
        channel.schedule(),
        channel.nextRunAt(),
        reader.may(Role.ADMIN, channel.project()) ? channel.notifyUrls() : null,
        channel.sdkId(),
        channel.sequence(),
        channel.pinned(),
        channel.lastBuildId(),
        channel.lastOutcome(),
        feeds.of(channel.name()).orElse(null),
        isMember && !channel.gates().equals(Gates.NONE) ? channel.gates() : null,
        channel.triggerOnFix(),
        candidate == null
            ? null
            : new CandidateView(
                candidate.sdkId(),
                candidate.cause(),
                candidate.held(),
                isMember ? candidate.objections() : List.of()));
  }
}
