package io.sdkfactory.http.api;

import static io.sdkfactory.http.openapi.Download.Delivery.STORED_OR_REDIRECTED;

import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.catalogue.artifact.image.ImageFiles;
import io.sdkfactory.engine.ContainerRules;
import io.sdkfactory.http.openapi.Answers;
import io.sdkfactory.http.openapi.Download;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.plumbing.Downloads;
import io.sdkfactory.http.plumbing.Once;
import io.sdkfactory.http.plumbing.Problem;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.access.Needs;
import io.sdkfactory.platform.access.Role;
import io.sdkfactory.platform.database.ConflictException;
import io.sdkfactory.task.Builds;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import lombok.RequiredArgsConstructor;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/api/v1/sdks")
@Tag(name = "Container images")
@Consumes(MediaType.WILDCARD)
@RequiredArgsConstructor
class ContainersResource {
  private final Builds builds;
  private final Artifacts artifacts;
  private final ContainerRules rules;
  private final Access access;
  private final Downloads downloads;
  private final Links links;
  private final Once once;

  @POST
  @Path("{id}/container")
  @RolesAllowed(Needs.REQUESTER)
  @Operation(
      operationId = "addContainerImage",
      summary = "Give a published SDK a container image",
      description = "202 with a build; 200 with a finished one if the SDK has an image.")
  @Parameter(ref = "IdempotencyKey")
  @Answers({200, 202})
  public RestResponse<BuildView> add(@RestPath String id) {
    Sdk sdk = access.sdk(id);
    Caller requester = access.require(Role.REQUESTER, sdk.spec().project());
    rules
        .obstacleFor(sdk.spec())
        .ifPresent(
            obstacle -> {
              throw new ConflictException("This SDK can have no image: " + obstacle + ".");
            });
    return once.perKey(
        Once.NO_BODY, () -> BuildsResource.located(builds.addImage(sdk, requester), links));
  }

  @GET
  @Path("{id}/container/{name}")
  @PermitAll
  @Operation(
      operationId = "downloadContainerEvidence",
      summary = "Download what vouches for an SDK's image",
      description = "manifest.json, provenance.intoto.jsonl, image.json or image.json.asc.")
  @Download(STORED_OR_REDIRECTED)
  public Response evidence(@RestPath String id, @RestPath String name) {
    return downloads.attachment(
        artifacts
            .file(ArtifactKind.IMAGE, access.sdk(id).id(), ImageFiles.evidence(name))
            .orElseThrow(() -> Problem.notFound("The SDK has no container file " + name + ".")),
        name);
  }
}
