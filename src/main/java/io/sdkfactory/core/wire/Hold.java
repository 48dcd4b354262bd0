package io.sdkfactory.core.wire;

import java.time.Instant;

/** A reason to keep an SDK, whatever the retention rules say. */
public record Hold(String name, String heldBy, Instant createdAt) {}
