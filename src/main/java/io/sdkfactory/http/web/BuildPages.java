package io.sdkfactory.http.web;

import io.sdkfactory.channel.Triggers;
import io.sdkfactory.core.wire.Page;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.platform.access.Role;
import io.sdkfactory.task.Build;
import io.sdkfactory.task.BuildFilter;
import io.sdkfactory.task.BuildOrder;
import io.sdkfactory.task.BuildReport;
import io.sdkfactory.task.BuildReports;
import io.sdkfactory.task.BuildState;
import io.sdkfactory.task.Builds;
import io.sdkfactory.task.log.BuildLogs;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/builds")
@Console
@PermitAll
@RequiredArgsConstructor
public class BuildPages {
  private static final List<ListColumn<Build>> COLUMNS =
      List.of(
          ListColumn.of(
              "spec",
              "Build",
              build ->
                  new Listing.Cell(Formats.title(build.spec()), "/builds/" + build.id(), null)),
          ListColumn.<Build>of(
                  "state",
                  "State",
                  build ->
                      new Listing.Cell(build.state().toString(), null, build.state().toString()))
              .sorted(),
          ListColumn.text("kind", "Kind", build -> build.spec().kind()),
          ListColumn.<Build>text("project", "Project", build -> build.spec().project()).sorted(),
          ListColumn.<Build>text("channel", "Channel", Build::channel).optional(),
          ListColumn.<Build>text("requestedBy", "Requested by", build -> build.requester().name())
              .sorted()
              .optional(),
          ListColumn.<Build>text(
                  "createdAt", "Requested", build -> Formats.shown(build.createdAt()))
              .sorted(),
          ListColumn.text("time", "Took", BuildPages::timeOf),
          ListColumn.of("result", "Result", BuildPages::resultOf),
          ListColumn.<Build>text("id", "Id", Build::id).optional());

  private final Builds builds;
  private final Triggers triggers;
  private final BuildLogs logs;
  private final BuildReports reports;
  private final Access access;

  @GET
  public Response list(UriInfo request) {
    TableQuery query = TableQuery.of(request);
    BuildFilter filter =
        new BuildFilter(
            access.requireSomewhere(Role.READER),
            query.filters(BuildFilter.FIELDS),
            null,
            query.get("q"));
    Page<Build> page = builds.list(filter, query.order(BuildOrder::parse), query.page());
    return Html.page(Views.builds(Listing.of(query, COLUMNS, builds.facets(filter), page)));
  }

  @GET
  @Path("{id}")
  public Response show(@RestPath String id) throws IOException {
    Build build = access.build(id);
    BuildReport report = reports.of(build);
    return Html.page(Views.build(statusOf(build), report, Timeline.of(report.tasks())));
  }

  /** The page polls this. When the build ends the whole page is loaded again, for the report. */
  @GET
  @Path("{id}/status")
  public Response status(@RestPath String id) throws IOException {
    Build build = access.build(id);
    return build.state().isFinal()
        ? Response.noContent().header("HX-Refresh", true).build()
        : Html.page(Views.buildStatus(statusOf(build)));
  }

  @GET
  @Path("{id}/log")
  public Response log(
      @RestPath String id, @RestQuery @DefaultValue("") String from, @RestQuery boolean task)
      throws IOException {
    Build build = access.build(id);
    String logId = task ? BuildLogs.ofFailedTask(build.runId()) : build.logId();
    Long offset = from.matches("[0-9]{1,18}") ? Long.valueOf(from) : null;
    return Html.page(
        Views.log(build, LogWindow.read(logs, logId, offset, LogWindow.PAGE_BYTES), task));
  }

  @POST
  @Path("{id}/cancel")
  public Response cancel(@RestPath String id, MultivaluedMap<String, String> sent) {
    Build build = access.build(id);
    builds.cancel(build.id(), access.require(access.roleToCancel(build), build.spec().project()));
    return Html.seeOther("/builds/" + id);
  }

  @POST
  @Path("{id}/retry")
  public Response retry(@RestPath String id, MultivaluedMap<String, String> sent) {
    Build earlier = access.build(id);
    Build again = triggers.retry(earlier, access.require(Role.REQUESTER, earlier.spec().project()));
    return Html.seeOther("/builds/" + again.id());
  }

  private BuildStatus statusOf(Build build) throws IOException {
    String project = build.spec().project();
    boolean isFinal = build.state().isFinal();
    return new BuildStatus(
        build,
        LogWindow.read(logs, build.logId(), null, LogWindow.TAIL_BYTES),
        !isFinal
            && !build.cancelRequested()
            && access.caller().may(access.roleToCancel(build), project),
        isFinal
            && build.state() != BuildState.SUCCEEDED
            && access.caller().may(Role.REQUESTER, project),
        build.error() != null && logs.size(BuildLogs.ofFailedTask(build.runId())) > 0);
  }

  private static @Nullable String timeOf(Build build) {
    return build.startedAt() == null || build.finishedAt() == null
        ? null
        : Formats.timeBetween(build.startedAt(), build.finishedAt());
  }

  private static Listing.Cell resultOf(Build build) {
    return build.sdkId() == null
        ? new Listing.Cell(build.error() == null ? "" : build.error().code(), null, null)
        : new Listing.Cell(
            (build.reused() ? "Reused " : "SDK ") + Formats.brief(build.sdkId()),
            "/sdks/" + build.sdkId(),
            null);
  }
}
