package io.sdkfactory.http.api;

import io.sdkfactory.core.wire.Page;
import io.sdkfactory.core.wire.Project;
import io.sdkfactory.engine.spec.Documents;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.plumbing.BodyLimit;
import io.sdkfactory.http.plumbing.Parameters;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.access.Needs;
import io.sdkfactory.platform.access.Projects;
import io.sdkfactory.platform.access.Role;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import lombok.RequiredArgsConstructor;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("/api/v1/projects")
@Tag(name = "Access")
@RequiredArgsConstructor
public class ProjectsResource {
  private final Projects projects;
  private final Access access;

  @GET
  @RolesAllowed(Needs.READER)
  @Operation(
      operationId = "listProjects",
      summary = "List the projects whose options have been set")
  public Page<Project> list() {
    return Page.whole(projects.configured(access.caller().scope(Role.READER)));
  }

  @GET
  @Path("{project}")
  @RolesAllowed(Needs.READER)
  @Operation(operationId = "getProject", summary = "Show a project's options")
  public Project show(@RestPath String project) {
    access.require(Role.READER, Parameters.name("project", project));
    return projects.named(project);
  }

  @PUT
  @Path("{project}")
  @RolesAllowed(Needs.ADMIN)
  @Consumes(MediaType.WILDCARD)
  @Operation(
      operationId = "setProjectOptions",
      summary = "Set a project's options",
      description = "Those left out keep their values.")
  public Project change(
      @RestPath String project, @RequestBody(ref = "ProjectOptions") InputStream body)
      throws IOException {
    Caller admin = access.require(Role.ADMIN, Parameters.name("project", project));
    byte[] options = BodyLimit.read(body);
    return projects.change(
        project,
        present -> Documents.read(options, fields -> Projects.changed(present, fields)),
        admin);
  }
}
