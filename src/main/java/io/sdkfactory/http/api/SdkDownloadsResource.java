package io.sdkfactory.http.api;

import static io.sdkfactory.http.openapi.Download.Delivery.STORED;
import static io.sdkfactory.http.openapi.Download.Delivery.STORED_OR_REDIRECTED;

import io.sdkfactory.catalogue.SdkFile;
import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.catalogue.artifact.packagefeed.PackageFeeds;
import io.sdkfactory.http.openapi.Download;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.plumbing.Downloads;
import io.sdkfactory.http.plumbing.Problem;
import io.sdkfactory.platform.blobs.Blob;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import lombok.RequiredArgsConstructor;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("/api/v1/sdks")
@Tag(name = "SDKs")
@PermitAll
@RequiredArgsConstructor
class SdkDownloadsResource {
  private final Access access;
  private final Artifacts artifacts;
  private final Downloads downloads;
  private final PackageFeedDownloads feeds;

  @GET
  @Path("{id}/files/{name}")
  @Operation(
      operationId = "downloadSdkFile",
      summary = "Download a file or a signature",
      description = "Takes HEAD, Range and ETag.")
  @Download(STORED_OR_REDIRECTED)
  public Response file(@RestPath String id, @RestPath String name) {
    Blob blob =
        access
            .sdk(id)
            .download(name)
            .orElseThrow(() -> Problem.notFound("The SDK has no file " + name + "."));
    return downloads.attachment(blob, name);
  }

  @GET
  @Path("{id}/installer")
  @Operation(
      operationId = "downloadInstaller",
      summary = "Download the installer, whatever its name")
  @Download(STORED_OR_REDIRECTED)
  public Response installer(@RestPath String id) {
    SdkFile installer = access.sdk(id).installer();
    return downloads.attachment(installer.content(), installer.name());
  }

  @GET
  @Path("{id}/installer.asc")
  @Operation(
      operationId = "downloadInstallerSignature",
      summary = "Download the installer's signature")
  @Download(STORED_OR_REDIRECTED)
  public Response installerSignature(@RestPath String id) {
    SdkFile installer = access.sdk(id).installer();
    return downloads.attachment(installer.signature(), installer.signatureName());
  }

  /** What the client needs to fetch only the parts of an SDK that it lacks. */
  @GET
  @Path("{id}/chunks/{name}")
  @Operation(
      operationId = "downloadChunkFile",
      summary = "Download an SDK's chunk index, its signature, or a pack",
      description = "Takes HEAD, Range and ETag. The index comes a little after the SDK.")
  @Download(STORED_OR_REDIRECTED)
  public Response chunkFile(@RestPath String id, @RestPath String name) {
    return downloads.attachment(
        artifacts
            .file(ArtifactKind.CHUNKS, access.sdk(id).id(), name)
            .orElseThrow(() -> Problem.notFound("The SDK has no chunk file " + name + ".")),
        name);
  }

  @GET
  @Path("{id}/package-feed")
  @Tag(name = "Package feeds")
  @Operation(
      operationId = "getSdkPackageFeed",
      summary = "Show the format and the folders of an SDK's package feed")
  @Download(value = STORED, type = MediaType.APPLICATION_JSON)
  @APIResponseSchema(PackageFeeds.Contents.class)
  public Response packageFeed(@RestPath String id) {
    return feeds.contents(access.sdk(id).id());
  }

  @GET
  @Path("{id}/package-feed/{path:.+}")
  @Tag(name = "Package feeds")
  @Operation(
      operationId = "downloadSdkPackageFeedFile",
      summary = "Download from an SDK's package feed")
  @Download(STORED)
  public Response packageFeedFile(@RestPath String id, @RestPath String path) {
    return feeds.file(access.sdk(id).id(), path);
  }
}
