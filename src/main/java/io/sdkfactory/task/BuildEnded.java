package io.sdkfactory.task;

import java.time.Instant;

/**
 * Fired within the transaction that ends a channel's build.
 *
 * @param resolvedAsOf its inputs were at least as new as they were at this time
 */
public record BuildEnded(String channel, Build build, Instant resolvedAsOf) {}
