package io.sdkfactory.http.api;

import static io.sdkfactory.http.openapi.Download.Delivery.RANGES;

import io.sdkfactory.http.openapi.Download;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.plumbing.Downloads;
import io.sdkfactory.http.plumbing.Draining;
import io.sdkfactory.http.plumbing.Problem;
import io.sdkfactory.platform.access.Needs;
import io.sdkfactory.platform.access.Role;
import io.sdkfactory.task.Build;
import io.sdkfactory.task.BuildState;
import io.sdkfactory.task.Builds;
import io.sdkfactory.task.log.BuildLogs;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.sse.OutboundSseEvent;
import jakarta.ws.rs.sse.Sse;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.BooleanSupplier;
import lombok.RequiredArgsConstructor;
import org.apache.commons.lang3.function.Failable;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestStreamElementType;

@Path("/api/v1/builds/{id}/log")
@Tag(name = "Builds")
@RolesAllowed(Needs.READER)
@RequiredArgsConstructor
public class BuildLogResource {
  private static final Duration POLL = Duration.ofMillis(250);
  private static final Duration RECHECK = Duration.ofSeconds(5);
  // Proxies close a silent connection, and a compile task can be silent for an hour.
  private static final int POLLS_PER_KEEP_ALIVE = 60;

  private final Builds builds;
  private final BuildLogs logs;
  private final Downloads downloads;
  private final Sse events;
  private final Access access;
  private final Draining draining;

  @GET
  @Produces(MediaType.TEXT_PLAIN)
  @Operation(
      operationId = "getBuildLog",
      summary = "Read or follow a build's log",
      description =
          "Text, by Range if wanted. With 'Accept: text/event-stream', one event a line, whose id resumes the stream, and a last event 'end' with the final state.")
  @Download(value = RANGES, type = MediaType.TEXT_PLAIN)
  public Response read(@RestPath String id) throws IOException {
    String log = access.build(id).logId();
    return downloads.growingText(logs.size(log), offset -> logs.open(log, offset));
  }

  @GET
  @Blocking
  @Produces(MediaType.SERVER_SENT_EVENTS)
  @RestStreamElementType(MediaType.TEXT_PLAIN)
  @Operation(hidden = true)
  public Multi<OutboundSseEvent> follow(
      @RestPath String id, @RestHeader("Last-Event-ID") @DefaultValue("0") String lastEventId) {
    Build build = access.build(id);
    BooleanSupplier allowed = access.lasting(Role.READER, build.spec().project());
    if (!lastEventId.matches("[0-9]{1,18}")) {
      throw Problem.badParameter("Last-Event-ID", "is not the id of an event of this log");
    }
    Follower follower = new Follower(build.id(), Long.parseLong(lastEventId), allowed);
    Uni<List<OutboundSseEvent>> batch =
        Uni.createFrom()
            .item(follower::next)
            .runSubscriptionOn(Infrastructure.getDefaultWorkerPool())
            .call(
                found ->
                    found.isEmpty()
                        ? Uni.createFrom().voidItem().onItem().delayIt().by(POLL)
                        : Uni.createFrom().voidItem());
    return batch
        .repeat()
        .whilst(found -> !follower.ended)
        .onItem()
        .transformToMultiAndConcatenate(Multi.createFrom()::iterable);
  }

  /** One reader's place in a log. */
  private final class Follower {
    private final String buildId;
    private final BooleanSupplier allowed;
    private Instant checkedAt = Instant.now();
    private long offset;
    private int emptyPolls;
    private boolean ended;

    Follower(String buildId, long offset, BooleanSupplier allowed) {
      this.allowed = allowed;
      this.buildId = buildId;
      this.offset = offset;
    }

    List<OutboundSseEvent> next() {
      // With no 'end' event, so that a client asks again: of another replica, or to be told why.
      if (draining.hasBegun() || !isStillAllowed()) {
        ended = true;
        return List.of();
      }
      // The state first: once it is final, the log is complete.
      Build build = builds.find(buildId).orElseThrow();
      BuildState state = build.state();
      List<BuildLogs.Line> lines = Failable.get(() -> logs.linesFrom(build.logId(), offset));
      if (!lines.isEmpty()) {
        offset = lines.get(lines.size() - 1).end();
        return lines.stream()
            .map(
                line ->
                    events
                        .newEventBuilder()
                        .id(Long.toString(line.end()))
                        .data(line.text())
                        .build())
            .toList();
      }
      ended = state.isFinal();
      if (ended) {
        return List.of(events.newEvent("end", state.toString()));
      }
      return emptyPolls++ % POLLS_PER_KEEP_ALIVE == 0
          ? List.of(events.newEvent("state", state.toString()))
          : List.of();
    }

    private boolean isStillAllowed() {
      if (checkedAt.plus(RECHECK).isAfter(Instant.now())) {
        return true;
      }
      checkedAt = Instant.now();
      return allowed.getAsBoolean();
    }
  }
}
