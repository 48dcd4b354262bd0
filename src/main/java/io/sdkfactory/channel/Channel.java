package io.sdkfactory.channel;

import io.sdkfactory.engine.spec.Spec;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A moving pointer to an SDK.
 *
 * @param spec what it follows; null if it moves only by promotion
 * @param sequence how often it has moved
 * @param lastOutcome what its last finished build did to it
 */
public record Channel(
    String name,
    String project,
    @Nullable Spec spec,
    @Nullable Schedule schedule,
    @Nullable Instant nextRunAt,
    List<URI> notifyUrls,
    @Nullable String sdkId,
    long sequence,
    boolean pinned,
    @Nullable String lastBuildId,
    @Nullable String lastOutcome,
    Gates gates,
    boolean triggerOnFix,
    @Nullable Candidate candidate) {}
