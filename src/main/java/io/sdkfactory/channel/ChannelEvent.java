package io.sdkfactory.channel;

import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.core.wire.CveChanges;
import io.sdkfactory.task.Build;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that has happened to a channel. It is fired within the transaction that causes it. */
public sealed interface ChannelEvent {
  Channel channel();

  /** The channel has another SDK. */
  record Moved(
      Channel channel,
      Sdk sdk,
      @Nullable String previousSdkId,
      String cause,
      @Nullable CveChanges cves)
      implements ChannelEvent {}

  /** The channel's spec could not be built. */
  record BuildFailed(Channel channel, Build build) implements ChannelEvent {}

  /** A gate keeps the channel from its candidate. */
  record Held(Channel channel, Candidate candidate) implements ChannelEvent {}

  /** The channel has been triggered, or sent to the SDK that it has. What failed is tried again. */
  record Repeated(Channel channel) implements ChannelEvent {}

  /** Its SDK has severe or exploited vulnerabilities that the channel did not have before. */
  record Vulnerable(Channel channel, List<String> cves) implements ChannelEvent {}

  /** The channel has been deleted. */
  record Deleted(Channel channel) implements ChannelEvent {}
}
