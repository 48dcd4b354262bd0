package io.sdkfactory.http.api;

import static io.sdkfactory.http.openapi.Download.Delivery.STORED;

import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.artifact.packagefeed.PackageFeeds;
import io.sdkfactory.channel.Channel;
import io.sdkfactory.channel.Channels;
import io.sdkfactory.channel.SignedPointers;
import io.sdkfactory.channel.feed.Feeds;
import io.sdkfactory.channel.gate.Verdicts;
import io.sdkfactory.core.wire.Move;
import io.sdkfactory.core.wire.Page;
import io.sdkfactory.core.wire.SignedDocument;
import io.sdkfactory.core.wire.SignedPointer;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.http.openapi.Answers;
import io.sdkfactory.http.openapi.Download;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.plumbing.Downloads;
import io.sdkfactory.http.plumbing.Paging;
import io.sdkfactory.http.plumbing.Problem;
import io.sdkfactory.platform.access.Needs;
import io.sdkfactory.platform.access.Role;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.database.PageRequest;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import lombok.RequiredArgsConstructor;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/channels")
@Tag(name = "Channels")
@PermitAll
@RequiredArgsConstructor
public class ChannelsResource {
  private static final String SSTATE = "sstate-cache/";
  private static final String NO_VERDICT = "The channel's gates have given no verdict on that SDK.";

  private final Channels channels;
  private final SignedPointers pointers;
  private final Verdicts verdicts;
  private final Feeds feeds;
  private final PackageFeedDownloads packageFeeds;
  private final SstateDownloads sstate;
  private final Downloads downloads;
  private final Access access;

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

  @GET
  @Path("{name}/verdicts/{sdkId}")
  @RolesAllowed(Needs.READER)
  @Operation(
      operationId = "getGateVerdict",
      summary = "Get the signed verdict of a channel's gates on an SDK")
  public SignedDocument verdict(@RestPath String name, @RestPath String sdkId) throws IOException {
    access.requireOnChannel(Role.READER, name);
    return verdicts.of(name, access.sdkId(sdkId)).orElseThrow(() -> Problem.notFound(NO_VERDICT));
  }

  @GET
  @Path("{name}/verdicts/{sdkId}/log")
  @RolesAllowed(Needs.READER)
  @Operation(operationId = "getGateLog", summary = "Get the log of a channel's gates for an SDK")
  @Download(value = STORED, type = MediaType.TEXT_PLAIN)
  public Response gateLog(@RestPath String name, @RestPath String sdkId) {
    access.requireOnChannel(Role.READER, name);
    Blob log =
        verdicts.logOf(name, access.sdkId(sdkId)).orElseThrow(() -> Problem.notFound(NO_VERDICT));
    return Response.fromResponse(downloads.inline(log)).type("text/plain; charset=utf-8").build();
  }

  /** With {@code service}, git asks whether this is more than a file server. It is not. */
  @GET
  @Path("{name}/feed/{path:.+}")
  @Tag(name = "Extensible SDKs")
  @Operation(
      operationId = "downloadUpdateFeedFile",
      summary = "Download from the feed that 'devtool sdk-update' reads")
  @Download(STORED)
  @Answers(410)
  public Response updateFeedFile(
      @RestPath String name, @RestPath String path, @RestQuery @Nullable String service)
      throws IOException {
    Channel channel = access.channel(name);
    if (path.startsWith(SSTATE) && channel.sdkId() != null) {
      Caches caches = new Caches(channel.project(), access.sdk(channel.sdkId()).caches());
      return sstate.object(caches, path.substring(SSTATE.length()));
    }
    return downloads.inline(
        feeds
            .file(name, path)
            .orElseThrow(() -> Problem.notFound("The channel's feed has no " + path + ".")));
  }

  @GET
  @Path("{name}/package-feed")
  @Tag(name = "Package feeds")
  @Operation(
      operationId = "getChannelPackageFeed",
      summary = "Show the format and the folders of the package feed of a channel's present SDK")
  @Download(value = STORED, type = MediaType.APPLICATION_JSON)
  @APIResponseSchema(PackageFeeds.Contents.class)
  public Response packageFeed(@RestPath String name) {
    return packageFeeds.contents(sdkOf(name));
  }

  @GET
  @Path("{name}/package-feed/{path:.+}")
  @Tag(name = "Package feeds")
  @Operation(
      operationId = "downloadChannelPackageFeedFile",
      summary = "Download from the package feed of a channel's present SDK")
  @Download(STORED)
  public Response packageFeedFile(@RestPath String name, @RestPath String path) throws IOException {
    Sdk sdk = access.sdk(sdkOf(name));
    Move last = channels.history(name, new PageRequest(1, null)).items().get(0);
    return packageFeeds.fileSince(last.at(), sdk, path);
  }

  private String sdkOf(String channel) {
    String sdkId = access.channel(channel).sdkId();
    if (sdkId == null) {
      throw Problem.notFound("The channel has no SDK yet.");
    }
    return sdkId;
  }
}
