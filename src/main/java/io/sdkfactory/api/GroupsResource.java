package io.sdkfactory.api;

import io.sdkfactory.build.Build;
import io.sdkfactory.build.Builds;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("/api/v1/groups")
@Tag(name = "Builds")
public class GroupsResource {
  private final Builds builds;

  GroupsResource(Builds builds) {
    this.builds = builds;
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Show the builds of a matrix request")
  public GroupView show(@RestPath String id) {
    List<Build> members = builds.ofGroup(id);
    if (members.isEmpty()) {
      throw Problem.notFound("There is no group " + id + ".");
    }
    return GroupView.of(members);
  }
}
