package io.sdkfactory.http.api;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.sdkfactory.catalogue.reproduction.ForeignSdks;
import io.sdkfactory.catalogue.reproduction.Original;
import io.sdkfactory.catalogue.reproduction.Reproductions;
import io.sdkfactory.core.verify.SignedReproduction;
import io.sdkfactory.engine.spec.InvalidDocumentException;
import io.sdkfactory.http.openapi.Answers;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.plumbing.BodyLimit;
import io.sdkfactory.http.plumbing.Once;
import io.sdkfactory.http.plumbing.Problem;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.access.Needs;
import io.sdkfactory.platform.access.Role;
import io.sdkfactory.task.Build;
import io.sdkfactory.task.Builds;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

/** This installation as the second one, which builds another's SDK again. */
@Path("/api/v1/builds")
@Tag(name = "Reproductions")
@Consumes(MediaType.WILDCARD)
@RequiredArgsConstructor
class RebuildsResource {
  private final Builds builds;
  private final ForeignSdks foreign;
  private final Reproductions reproductions;
  private final Access access;
  private final Links links;
  private final Once once;
  private final ObjectMapper json;

  /**
   * The listing stands apart, as it is larger than any spec may be.
   *
   * @param sdk its spec with its whole lock, and its installer's name and digest
   */
  @SuppressWarnings("ArrayRecordComponent")
  record RebuildRequest(@Nullable JsonNode sdk, byte @Nullable [] files) {}

  @POST
  @Path("rebuild")
  @RolesAllowed(Needs.REQUESTER)
  @Operation(
      operationId = "rebuildForeignSdk",
      summary = "Build another installation's SDK again, and compare",
      description = "202 with a build. The client's reproduce command makes the body.")
  @Parameter(ref = "IdempotencyKey")
  @Answers({200, 202})
  public RestResponse<BuildView> rebuild(@RequestBody(ref = "Rebuild") InputStream body)
      throws IOException {
    RebuildRequest request = read(body);
    if (request == null || request.sdk() == null || request.files() == null) {
      throw new InvalidDocumentException("", "needs the fields sdk and files");
    }
    byte[] description = json.writeValueAsBytes(request.sdk());
    ForeignSdks.Description sdk = foreign.read(description);
    Caller requester = access.require(Role.REQUESTER, sdk.spec().project());
    Original original = foreign.keep(sdk, request.files());
    return once.perKey(
        description, () -> BuildsResource.located(builds.reproduce(original, requester), links));
  }

  @GET
  @Path("{id}/reproduction")
  @RolesAllowed(Needs.READER)
  @Operation(
      operationId = "getBuildReproduction",
      summary = "Download the signed statement of a build that has made an SDK again")
  public SignedReproduction signed(@RestPath String id) throws IOException {
    Build build = access.build(id);
    Build.Reproducing reproducing = build.reproduction();
    Optional<SignedReproduction> signed =
        reproducing == null ? Optional.empty() : reproductions.signed(reproducing.of(), build.id());
    return signed.orElseThrow(
        () -> Problem.notFound("The build " + id + " has come to no verdict on an SDK."));
  }

  private @Nullable RebuildRequest read(InputStream body) throws IOException {
    try {
      return json.readValue(BodyLimit.readLarge(body), RebuildRequest.class);
    } catch (JsonProcessingException e) {
      throw new InvalidDocumentException("", "is not a rebuild in JSON: " + e.getOriginalMessage());
    }
  }
}
