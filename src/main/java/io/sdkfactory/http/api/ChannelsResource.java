package io.sdkfactory.http.api;

import io.sdkfactory.channel.Channels;
import io.sdkfactory.channel.SignedPointers;
import io.sdkfactory.channel.feed.Feeds;
import io.sdkfactory.core.wire.Move;
import io.sdkfactory.core.wire.Page;
import io.sdkfactory.core.wire.SignedPointer;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.plumbing.Paging;
import io.sdkfactory.http.plumbing.Problem;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("/api/v1/channels")
@Tag(name = "Channels")
@PermitAll
public class ChannelsResource {
  private final Channels channels;
  private final SignedPointers pointers;
  private final Feeds feeds;
  private final Access access;

  ChannelsResource(Channels channels, SignedPointers pointers, Feeds feeds, Access access) {
    this.channels = channels;
    this.pointers = pointers;
    this.feeds = feeds;
    this.access = access;
  }

  @GET
  @Operation(operationId = "listChannels", summary = "List the channels")
  public Page<ChannelView> list() {
    return Page.whole(channels.list(access.readable()))
        .map(channel -> ChannelView.of(channel, feeds, access.caller()));
  }

  @GET
  @Path("{name}")
  @Operation(operationId = "getChannel", summary = "Show a channel")
  public ChannelView show(@RestPath String name) {
    return ChannelView.of(access.channel(name), feeds, access.caller());
  }

  @GET
  @Path("{name}/history")
  @Operation(operationId = "listChannelMoves", summary = "List a channel's moves, newest first")
  public Page<Move> history(@RestPath String name, @BeanParam Paging paging) {
    return channels.history(access.channel(name).name(), paging.toRequest());
  }

  @GET
  @Path("{name}/pointer")
  @Operation(
      operationId = "getChannelPointer",
      summary =
          "Get the signed word on where a channel stands, with its sequence number and expiry")
  public SignedPointer pointer(@RestPath String name) {
    return pointers
        .of(access.channel(name))
        .orElseThrow(() -> Problem.notFound("The channel " + name + " has no SDK yet."));
  }
}
