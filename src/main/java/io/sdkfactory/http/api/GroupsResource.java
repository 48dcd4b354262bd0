package io.sdkfactory.http.api;

import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.plumbing.Problem;
import io.sdkfactory.platform.access.Needs;
import io.sdkfactory.platform.access.Role;
import io.sdkfactory.task.Build;
import io.sdkfactory.task.Builds;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("/api/v1/groups")
@Tag(name = "Builds")
@RolesAllowed(Needs.READER)
@RequiredArgsConstructor
public class GroupsResource {
  private final Builds builds;
  private final Access access;

  @GET
  @Path("{id}")
  @Operation(operationId = "getGroup", summary = "Show the builds of a matrix request")
  public GroupView show(@RestPath String id) {
    List<Build> members =
        builds.ofGroup(builds.completeGroupId(id, access.caller().scope(Role.READER)));
    if (members.isEmpty() || !access.caller().may(Role.READER, members.get(0).spec().project())) {
      throw Problem.notFound("There is no group " + id + ".");
    }
    return GroupView.of(members);
  }
}
