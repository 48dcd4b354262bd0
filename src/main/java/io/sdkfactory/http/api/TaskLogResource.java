package io.sdkfactory.http.api;

import static io.sdkfactory.http.openapi.Download.Delivery.RANGES;

import io.sdkfactory.http.openapi.Download;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.plumbing.Downloads;
import io.sdkfactory.http.plumbing.Problem;
import io.sdkfactory.platform.access.Needs;
import io.sdkfactory.task.log.BuildLogs;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("/api/v1/builds/{id}/task-log")
@Tag(name = "Builds")
@RolesAllowed(Needs.READER)
public class TaskLogResource {
  private final Access access;
  private final BuildLogs logs;
  private final Downloads downloads;

  TaskLogResource(Access access, BuildLogs logs, Downloads downloads) {
    this.access = access;
    this.logs = logs;
    this.downloads = downloads;
  }

  @GET
  @Operation(
      operationId = "getFailedTaskLog",
      summary = "Read the log of the BitBake task that failed the build")
  @Download(value = RANGES, type = MediaType.TEXT_PLAIN)
  public Response read(@RestPath String id) throws IOException {
    String log = BuildLogs.ofFailedTask(access.build(id).runId());
    if (logs.size(log) == 0) {
      throw Problem.notFound("No task of this build has failed.");
    }
    return downloads.growingText(logs.size(log), offset -> logs.open(log, offset));
  }
}
