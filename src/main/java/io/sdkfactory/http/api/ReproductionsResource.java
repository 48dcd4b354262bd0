package io.sdkfactory.http.api;

import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.reproduction.Original;
import io.sdkfactory.catalogue.reproduction.Reproductions;
import io.sdkfactory.core.verify.Rejection;
import io.sdkfactory.core.verify.SignedReproduction;
import io.sdkfactory.core.wire.Page;
import io.sdkfactory.core.wire.Reproduction;
import io.sdkfactory.http.openapi.Answers;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.plumbing.BodyLimit;
import io.sdkfactory.http.plumbing.Once;
import io.sdkfactory.http.plumbing.Problem;
import io.sdkfactory.http.plumbing.ProblemCode;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.access.Needs;
import io.sdkfactory.platform.access.Role;
import io.sdkfactory.task.Builds;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import lombok.RequiredArgsConstructor;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/api/v1/sdks")
@Tag(name = "Reproductions")
@Consumes(MediaType.WILDCARD)
@RequiredArgsConstructor
class ReproductionsResource {
  private final Builds builds;
  private final Reproductions reproductions;
  private final Access access;
  private final Links links;
  private final Once once;

  @POST
  @Path("{id}/reproduce")
  @RolesAllowed(Needs.REQUESTER)
  @Operation(
      operationId = "reproduceSdk",
      summary = "Build an SDK again from its lock, with empty caches, and compare",
      description = "202 with a build, whose signed verdict is attached to the SDK.")
  @Parameter(ref = "IdempotencyKey")
  @Answers({200, 202})
  public RestResponse<BuildView> reproduce(@RestPath String id) {
    Sdk sdk = access.sdk(id);
    Caller requester = access.require(Role.REQUESTER, sdk.spec().project());
    return once.perKey(
        Once.NO_BODY,
        () -> BuildsResource.located(builds.reproduce(Original.of(sdk), requester), links));
  }

  @GET
  @Path("{id}/reproductions")
  @PermitAll
  @Operation(
      operationId = "listReproductions",
      summary = "List the verdicts on an SDK, oldest first")
  public Page<Reproduction> list(@RestPath String id) {
    return Page.whole(reproductions.of(access.sdk(id).id()));
  }

  @GET
  @Path("{id}/reproductions/{reproductionId}")
  @PermitAll
  @Operation(operationId = "getReproduction", summary = "Download a verdict's signed statement")
  public SignedReproduction signed(@RestPath String id, @RestPath String reproductionId)
      throws IOException {
    return reproductions
        .signed(access.sdk(id).id(), reproductionId)
        .orElseThrow(() -> Problem.notFound("The SDK has no reproduction " + reproductionId + "."));
  }

  @POST
  @Path("{id}/reproductions")
  @RolesAllowed(Needs.REQUESTER)
  @Operation(
      operationId = "addReproduction",
      summary = "Attach another installation's signed statement to an SDK")
  public Reproduction add(
      @RestPath String id,
      @RequestBody(
              content =
                  @Content(
                      mediaType = MediaType.APPLICATION_JSON,
                      schema = @Schema(implementation = SignedReproduction.class)))
          InputStream body)
      throws IOException {
    Sdk sdk = access.sdk(id);
    Caller requester = access.require(Role.REQUESTER, sdk.spec().project());
    try {
      return reproductions.add(sdk, SignedReproduction.read(BodyLimit.read(body)), requester);
    } catch (Rejection refusal) {
      throw ProblemCode.BAD_REQUEST.saying(String.valueOf(refusal.getMessage()));
    }
  }

  @DELETE
  @Path("{id}/reproductions/{reproductionId}")
  @RolesAllowed(Needs.ADMIN)
  @Operation(
      operationId = "removeReproduction",
      summary = "Take another installation's statement away")
  public Page<Reproduction> remove(@RestPath String id, @RestPath String reproductionId) {
    Sdk sdk = access.sdk(id);
    Caller admin = access.require(Role.ADMIN, sdk.spec().project());
    if (!reproductions.remove(sdk, reproductionId, admin)) {
      throw Problem.notFound(
          "The SDK has no reproduction " + reproductionId + " by another installation.");
    }
    return list(id);
  }
}
