package io.sdkfactory.core.wire;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One step of a channel's history. */
public record Move(
    long sequence,
    String sdkId,
    String cause,
    String actor,
    Instant at,
    @Nullable CveChanges cves) {}
