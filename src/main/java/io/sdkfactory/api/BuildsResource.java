package io.sdkfactory.api;

import io.quarkus.security.identity.SecurityIdentity;
import io.sdkfactory.build.Build;
import io.sdkfactory.build.BuildState;
import io.sdkfactory.build.Builds;
import io.sdkfactory.spec.SpecParser;
import io.sdkfactory.spec.SpecRequest;
import io.sdkfactory.store.Digest;
import io.sdkfactory.store.Page;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/builds")
@Tag(name = "Builds")
public class BuildsResource {
  private final Builds builds;
  private final SpecParser specs;
  private final Links links;
  private final SecurityIdentity caller;

  BuildsResource(Builds builds, SpecParser specs, Links links, SecurityIdentity caller) {
    this.builds = builds;
    this.specs = specs;
    this.links = links;
    this.caller = caller;
  }

  @POST
  @Consumes(MediaType.WILDCARD)
  @Operation(
      summary = "Request an SDK",
      description =
          "202 with a queued build; 200 with a finished one if the spec's lock names a published SDK."
              + " A matrix gets 202 with a group.")
  public Response request(@RequestBody(ref = "Spec") InputStream body) throws IOException {
    SpecRequest request = specs.parse(BodyLimit.read(body));
    List<Build> accepted = builds.submit(request, callerName());
    if (!request.isMatrix()) {
      return located(accepted.get(0)).toResponse();
    }
    GroupView group = GroupView.of(accepted);
    return Response.accepted(group).location(links.group(group.id())).build();
  }

  @GET
  @Operation(summary = "List builds, newest first")
  public Page<BuildView> list(
      @RestQuery @Nullable String state,
      @RestQuery @Nullable String project,
      @RestQuery @Nullable String specDigest,
      @BeanParam Paging paging) {
    return builds
        .list(
            Parameters.choice("state", state, List.of(BuildState.values())),
            project,
            Parameters.parsed("specDigest", specDigest, Digest::new),
            paging.toRequest())
        .map(BuildView::of);
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Show a build")
  public BuildView show(@RestPath String id) {
    return BuildView.of(builds.find(id).orElseThrow(() -> noSuchBuild(id)));
  }

  @POST
  @Path("{id}/cancel")
  @Operation(
      summary = "Cancel a build",
      description = "202 while its container is being removed; 200 once it is cancelled.")
  public RestResponse<BuildView> cancel(@RestPath String id) {
    return located(builds.cancel(id).orElseThrow(() -> noSuchBuild(id)));
  }

  @POST
  @Path("{id}/retry")
  @Operation(summary = "Queue a failed or cancelled build's request again, as a new build")
  public RestResponse<BuildView> retry(@RestPath String id) {
    return located(builds.retry(id, callerName()).orElseThrow(() -> noSuchBuild(id)));
  }

  static WebApplicationException noSuchBuild(String id) {
    return Problem.notFound("There is no build " + id + ".");
  }

  private RestResponse<BuildView> located(Build build) {
    RestResponse.Status status =
        build.state().isFinal() ? RestResponse.Status.OK : RestResponse.Status.ACCEPTED;
    return RestResponse.ResponseBuilder.create(status, BuildView.of(build))
        .location(links.build(build.id()))
        .build();
  }

  private String callerName() {
    return caller.getPrincipal().getName();
  }
}
