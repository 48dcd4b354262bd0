package io.sdkfactory.http.api;

import io.sdkfactory.catalogue.retention.Retention;
import io.sdkfactory.core.wire.RetentionReport;
import io.sdkfactory.core.wire.ScrubStatus;
import io.sdkfactory.http.openapi.Answers;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.plumbing.Parameters;
import io.sdkfactory.platform.access.Needs;
import io.sdkfactory.platform.operations.Scrub;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import lombok.RequiredArgsConstructor;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/api/v1")
@Tag(name = "Operations")
@RolesAllowed(Needs.OPERATOR)
@Consumes(MediaType.WILDCARD)
@RequiredArgsConstructor
public class MaintenanceResource {
  private final Retention retention;
  private final Access access;
  private final Scrub scrub;

  @POST
  @Path("retention")
  @Operation(
      operationId = "applyRetention",
      summary = "Apply the retention rules now, collect unreferenced files and trim caches")
  public RetentionReport clean(@RestQuery @DefaultValue("false") String dryRun) throws IOException {
    return retention.run(Parameters.flag("dryRun", dryRun), access.caller());
  }

  @POST
  @Path("scrub")
  @Operation(
      operationId = "startScrub",
      summary = "Start reading every stored file back against its digest")
  @Answers(202)
  public RestResponse<ScrubStatus> startScrub() {
    return RestResponse.accepted(scrub.checkAll());
  }

  @GET
  @Path("scrub")
  @Operation(
      operationId = "getScrubStatus",
      summary = "Show how many files wait to be read back, and which are damaged")
  public ScrubStatus scrubStatus() {
    return scrub.status();
  }
}
