package io.sdkfactory.http.api;

import static io.sdkfactory.http.openapi.Download.Delivery.STORED;

import io.sdkfactory.engine.Caches;
import io.sdkfactory.http.openapi.Download;
import io.sdkfactory.http.permission.Access;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import lombok.RequiredArgsConstructor;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("/api/v1/projects")
@Tag(name = "Extensible SDKs")
@PermitAll
@RequiredArgsConstructor
public class SstateResource {
  private final SstateDownloads sstate;
  private final Access access;

  @GET
  @Path("{project}/sstate/{path:.+}")
  @Operation(
      operationId = "downloadSstateObject",
      summary = "Download from the sstate mirror that a project's eSDKs point at")
  @Download(STORED)
  public Response object(@RestPath String project, @RestPath String path) throws IOException {
    access.requireReadable(project);
    Caches.Tier tier = Caches.Tier.serving(path);
    return sstate.object(new Caches(project, tier), path.substring(tier.prefix().length()));
  }
}
