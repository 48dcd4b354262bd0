package io.sdkfactory.http.api;

import static io.sdkfactory.http.openapi.Download.Delivery.STORED;

import io.sdkfactory.catalogue.artifact.packagefeed.PackageFeeds;
import io.sdkfactory.http.openapi.Download;
import io.sdkfactory.http.permission.Access;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("/api/v1/sdks")
@Tag(name = "Package feeds")
@PermitAll
class SdkPackageFeedResource {
  private final Access access;
  private final PackageFeedDownloads feeds;

  SdkPackageFeedResource(Access access, PackageFeedDownloads feeds) {
    this.access = access;
    this.feeds = feeds;
  }

  @GET
  @Path("{id}/package-feed")
  @Operation(
      operationId = "getSdkPackageFeed",
      summary = "Show the format and the folders of an SDK's package feed")
  @Download(value = STORED, type = MediaType.APPLICATION_JSON)
  @APIResponseSchema(PackageFeeds.Contents.class)
  public Response contents(@RestPath String id) {
    return feeds.contents(access.sdk(id).id());
  }

  @GET
  @Path("{id}/package-feed/{path:.+}")
  @Operation(
      operationId = "downloadSdkPackageFeedFile",
      summary = "Download from an SDK's package feed")
  @Download(STORED)
  public Response file(@RestPath String id, @RestPath String path) {
    return feeds.file(access.sdk(id).id(), path);
  }
}
