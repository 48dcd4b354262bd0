package io.sdkfactory.api;

import io.sdkfactory.access.Needs;
import io.sdkfactory.retention.Retention;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;

@Path("/api/v1")
@Tag(name = "Operations")
@RolesAllowed(Needs.OPERATOR)
@Consumes(MediaType.WILDCARD)
public class MaintenanceResource {
  private final Retention retention;
  private final Access access;

  MaintenanceResource(Retention retention, Access access) {
    this.retention = retention;
    this.access = access;
  }

  @POST
  @Path("retention")
  @Operation(summary = "Apply the retention rules now, collect unreferenced files and trim caches")
  public Retention.Report clean(@RestQuery @DefaultValue("false") String dryRun)
      throws IOException {
    return retention.run(Parameters.flag("dryRun", dryRun), access.caller());
  }
}
