package io.sdkfactory.http.api;

import static io.sdkfactory.http.openapi.Download.Delivery.STORED;

import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.artifact.packagefeed.PackageFeeds;
import io.sdkfactory.channel.Channels;
import io.sdkfactory.core.wire.Move;
import io.sdkfactory.http.openapi.Download;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.plumbing.Problem;
import io.sdkfactory.platform.database.PageRequest;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("/api/v1/channels")
@Tag(name = "Package feeds")
@PermitAll
class ChannelPackageFeedResource {
  private final Access access;
  private final Channels channels;
  private final PackageFeedDownloads feeds;

  ChannelPackageFeedResource(Access access, PackageFeedDownloads feeds, Channels channels) {
    this.channels = channels;
    this.access = access;
    this.feeds = feeds;
  }

  @GET
  @Path("{name}/package-feed")
  @Operation(
      operationId = "getChannelPackageFeed",
      summary = "Show the format and the folders of the package feed of a channel's present SDK")
  @Download(value = STORED, type = MediaType.APPLICATION_JSON)
  @APIResponseSchema(PackageFeeds.Contents.class)
  public Response contents(@RestPath String name) {
    return feeds.contents(sdkOf(name));
  }

  @GET
  @Path("{name}/package-feed/{path:.+}")
  @Operation(
      operationId = "downloadChannelPackageFeedFile",
      summary = "Download from the package feed of a channel's present SDK")
  @Download(STORED)
  public Response file(@RestPath String name, @RestPath String path) throws IOException {
    Sdk sdk = access.sdk(sdkOf(name));
    Move last = channels.history(name, new PageRequest(1, null)).items().get(0);
    return feeds.fileSince(last.at(), sdk, path);
  }

  private String sdkOf(String channel) {
    String sdkId = access.channel(channel).sdkId();
    if (sdkId == null) {
      throw Problem.notFound("The channel has no SDK yet.");
    }
    return sdkId;
  }
}
