package io.sdkfactory.api;

import io.sdkfactory.build.BuildLogs;
import io.sdkfactory.build.Builds;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.nio.file.Files;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("/api/v1/builds/{id}/task-log")
@Tag(name = "Builds")
public class TaskLogResource {
  private final Builds builds;
  private final BuildLogs logs;
  private final Downloads downloads;

  TaskLogResource(Builds builds, BuildLogs logs, Downloads downloads) {
    this.builds = builds;
    this.logs = logs;
    this.downloads = downloads;
  }

  @GET
  @Operation(summary = "Read the log of the BitBake task that failed the build")
  public Response read(@RestPath String id) throws IOException {
    var log =
        logs.taskLog(builds.find(id).orElseThrow(() -> BuildsResource.noSuchBuild(id)).runId());
    if (!Files.exists(log)) {
      throw Problem.notFound("No task of this build has failed.");
    }
    return downloads.growingText(log, Files.size(log));
  }
}
