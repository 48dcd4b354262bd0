package io.sdkfactory.cli.answers;

import org.jspecify.annotations.Nullable;

/** A project's options. */
public record Project(
    String name,
    boolean anonymousRead,
    boolean protectChannelCaches,
    @Nullable Integer keepCount,
    @Nullable Integer keepDays,
    boolean forbidWaivers) {}
