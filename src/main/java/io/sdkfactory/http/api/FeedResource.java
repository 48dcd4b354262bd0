package io.sdkfactory.http.api;

import static io.sdkfactory.http.openapi.Download.Delivery.STORED;

import io.sdkfactory.channel.Channel;
import io.sdkfactory.channel.feed.Feeds;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.http.openapi.Answers;
import io.sdkfactory.http.openapi.Download;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.plumbing.Downloads;
import io.sdkfactory.http.plumbing.Problem;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/channels")
@Tag(name = "Extensible SDKs")
@PermitAll
public class FeedResource {
  private static final String SSTATE = "sstate-cache/";

  private final Feeds feeds;
  private final SstateDownloads sstate;
  private final Downloads downloads;
  private final Access access;

  FeedResource(Feeds feeds, SstateDownloads sstate, Downloads downloads, Access access) {
    this.feeds = feeds;
    this.sstate = sstate;
    this.downloads = downloads;
    this.access = access;
  }

  /** With {@code service}, git asks whether this is more than a file server. It is not. */
  @GET
  @Path("{name}/feed/{path:.+}")
  @Operation(
      operationId = "downloadUpdateFeedFile",
      summary = "Download from the feed that 'devtool sdk-update' reads")
  @Download(STORED)
  @Answers(410)
  public Response file(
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
}
