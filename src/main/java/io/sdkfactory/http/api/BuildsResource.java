package io.sdkfactory.http.api;

import static io.sdkfactory.http.openapi.Download.Delivery.RANGES;
import static java.util.Objects.requireNonNull;

import io.sdkfactory.channel.Triggers;
import io.sdkfactory.core.wire.Page;
import io.sdkfactory.engine.spec.SpecParser;
import io.sdkfactory.engine.spec.SpecRequest;
import io.sdkfactory.http.openapi.Answers;
import io.sdkfactory.http.openapi.Download;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.plumbing.BodyLimit;
import io.sdkfactory.http.plumbing.Downloads;
import io.sdkfactory.http.plumbing.Once;
import io.sdkfactory.http.plumbing.Paging;
import io.sdkfactory.http.plumbing.Parameters;
import io.sdkfactory.http.plumbing.Problem;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.access.Needs;
import io.sdkfactory.platform.access.Role;
import io.sdkfactory.platform.database.Facet;
import io.sdkfactory.task.Build;
import io.sdkfactory.task.BuildOrder;
import io.sdkfactory.task.BuildReport;
import io.sdkfactory.task.BuildReports;
import io.sdkfactory.task.Builds;
import io.sdkfactory.task.log.BuildLogs;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import lombok.RequiredArgsConstructor;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/api/v1/builds")
@Tag(name = "Builds")
@RolesAllowed(Needs.READER)
@RequiredArgsConstructor
public class BuildsResource {
  private final Builds builds;
  private final SpecParser specs;
  private final Links links;
  private final Access access;
  private final Once once;
  private final BuildLogs logs;
  private final Downloads downloads;
  private final Triggers triggers;

  @POST
  @Consumes(MediaType.WILDCARD)
  @RolesAllowed(Needs.REQUESTER)
  @Operation(
      operationId = "requestSdk",
      summary = "Request an SDK",
      description =
          "202 with a queued build; 200 with a finished one if the spec's lock names a published SDK."
              + " A matrix gets 202 with a group.")
  @Parameter(ref = "IdempotencyKey")
  public Response request(@RequestBody(ref = "Spec") InputStream body) throws IOException {
    byte[] document = BodyLimit.read(body);
    SpecRequest request = specs.parse(document);
    Caller requester = access.require(Role.REQUESTER, request.spec().project());
    return once.perKey(document, () -> submit(request, requester));
  }

  private Response submit(SpecRequest request, Caller requester) {
    List<Build> accepted = builds.submit(request, requester);
    if (!request.isMatrix()) {
      return located(accepted.get(0), links).toResponse();
    }
    GroupView group = GroupView.of(accepted);
    return Response.accepted(group).location(links.group(group.id())).build();
  }

  @GET
  @Operation(operationId = "listBuilds", summary = "Search the builds")
  public Page<BuildView> list(
      @BeanParam BuildParameters wanted,
      @RestQuery @DefaultValue("-createdAt") String sort,
      @BeanParam Paging paging) {
    BuildOrder order = requireNonNull(Parameters.parsed("sort", sort, BuildOrder::parse));
    return builds
        .list(wanted.toFilter(access.caller()), order, paging.toRequest())
        .map(BuildView::of);
  }

  @GET
  @Path("facets")
  @Operation(
      operationId = "getBuildFacets",
      summary = "Count the builds that each value of each filter would leave")
  public Map<String, List<Facet>> facets(@BeanParam BuildParameters wanted) {
    return builds.facets(wanted.toFilter(access.caller()));
  }

  @GET
  @Path("{id}/report")
  @Operation(
      operationId = "getBuildReport",
      summary = "Show a finished build's warnings, configuration and tasks")
  @APIResponseSchema(BuildReport.class)
  public Response report(@RestPath String id) throws IOException {
    Build build = access.build(id);
    String stored = BuildReports.logOf(build);
    long size = logs.size(stored);
    return size == 0
        ? Response.ok(BuildReport.EMPTY, MediaType.APPLICATION_JSON).build()
        : downloads.json(size, offset -> logs.open(stored, offset));
  }

  @GET
  @Path("{id}/task-log")
  @Operation(
      operationId = "getFailedTaskLog",
      summary = "Read the log of the BitBake task that failed the build")
  @Download(value = RANGES, type = MediaType.TEXT_PLAIN)
  public Response taskLog(@RestPath String id) throws IOException {
    String log = BuildLogs.ofFailedTask(access.build(id).runId());
    if (logs.size(log) == 0) {
      throw Problem.notFound("No task of this build has failed.");
    }
    return downloads.growingText(logs.size(log), offset -> logs.open(log, offset));
  }

  @GET
  @Path("{id}")
  @Operation(operationId = "getBuild", summary = "Show a build")
  public BuildView show(@RestPath String id) {
    return BuildView.of(access.build(id));
  }

  @POST
  @Path("{id}/cancel")
  @RolesAllowed(Needs.REQUESTER)
  @Operation(
      operationId = "cancelBuild",
      summary = "Cancel a build",
      description = "202 while its container is being removed; 200 once it is cancelled.")
  @Answers({200, 202})
  public RestResponse<BuildView> cancel(@RestPath String id) {
    Build build = access.build(id);
    Caller caller = access.require(access.roleToCancel(build), build.spec().project());
    return located(builds.cancel(build.id(), caller), links);
  }

  @POST
  @Path("{id}/retry")
  @RolesAllowed(Needs.REQUESTER)
  @Operation(
      operationId = "retryBuild",
      summary = "Queue a failed or cancelled build's request again, as a new build")
  @Parameter(ref = "IdempotencyKey")
  @Answers({200, 202})
  public RestResponse<BuildView> retry(@RestPath String id) {
    Build earlier = access.build(id);
    Caller requester = access.require(Role.REQUESTER, earlier.spec().project());
    return once.perKey(Once.NO_BODY, () -> located(triggers.retry(earlier, requester), links));
  }

  static RestResponse<BuildView> located(Build build, Links links) {
    RestResponse.Status status =
        build.state().isFinal() ? RestResponse.Status.OK : RestResponse.Status.ACCEPTED;
    return RestResponse.ResponseBuilder.create(status, BuildView.of(build))
        .location(links.build(build.id()))
        .build();
  }
}
