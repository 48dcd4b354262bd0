package io.sdkfactory.cli.answers;

import org.jspecify.annotations.Nullable;

/** One outgoing webhook. */
public record Delivery(
    String createdAt,
    String event,
    String url,
    String state,
    int attempts,
    @KeepNull @Nullable String lastAnswer) {}
