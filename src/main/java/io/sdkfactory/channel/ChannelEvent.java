package io.sdkfactory.channel;

import io.sdkfactory.build.Build;
import io.sdkfactory.catalogue.Sdk;
import org.jspecify.annotations.Nullable;

/** Fired within the transaction that causes it. */
public sealed interface ChannelEvent {
  Channel channel();

  /** The channel has another SDK. */
  record Moved(Channel channel, Sdk sdk, @Nullable String previousSdkId, String cause)
      implements ChannelEvent {}

  /** Its spec could not be built. */
  record BuildFailed(Channel channel, Build build) implements ChannelEvent {}

  /** It has been asked to look at its inputs again. */
  record Triggered(Channel channel) implements ChannelEvent {}

  /** It is no more. */
  record Deleted(Channel channel) implements ChannelEvent {}
}
