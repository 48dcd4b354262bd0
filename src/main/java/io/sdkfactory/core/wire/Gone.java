package io.sdkfactory.core.wire;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Why an SDK is no longer served.
 *
 * @param successor what to use instead, if there is anything
 */
public record Gone(Instant at, String reason, @Nullable String successor) {}
