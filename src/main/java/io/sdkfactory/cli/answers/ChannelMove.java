package io.sdkfactory.cli.answers;

/** One entry of a channel's history. */
public record ChannelMove(long sequence, String sdkId, String cause, String actor, String at) {}
