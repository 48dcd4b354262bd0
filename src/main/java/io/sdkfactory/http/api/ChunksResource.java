package io.sdkfactory.http.api;

import static io.sdkfactory.http.openapi.Download.Delivery.STORED_OR_REDIRECTED;

import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.http.openapi.Download;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.plumbing.Downloads;
import io.sdkfactory.http.plumbing.Problem;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

/** What the client needs to fetch only the parts of an SDK that it lacks. */
@Path("/api/v1/sdks")
@Tag(name = "SDKs")
@PermitAll
public class ChunksResource {
  private final Artifacts artifacts;
  private final Access access;
  private final Downloads downloads;

  ChunksResource(Artifacts artifacts, Access access, Downloads downloads) {
    this.artifacts = artifacts;
    this.access = access;
    this.downloads = downloads;
  }

  @GET
  @Path("{id}/chunks/{name}")
  @Operation(
      operationId = "downloadChunkFile",
      summary = "Download an SDK's chunk index, its signature, or a pack",
      description = "Takes HEAD, Range and ETag. The index comes a little after the SDK.")
  @Download(STORED_OR_REDIRECTED)
  public Response file(@RestPath String id, @RestPath String name) {
    return downloads.attachment(
        artifacts
            .file(ArtifactKind.CHUNKS, access.sdk(id).id(), name)
            .orElseThrow(() -> Problem.notFound("The SDK has no chunk file " + name + ".")),
        name);
  }
}
