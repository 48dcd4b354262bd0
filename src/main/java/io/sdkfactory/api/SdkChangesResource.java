package io.sdkfactory.api;

import io.sdkfactory.access.Needs;
import io.sdkfactory.evidence.Resigner;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("/api/v1/sdks")
@Tag(name = "SDKs")
@Consumes(MediaType.WILDCARD)
public class SdkChangesResource {
  private final Resigner resigner;
  private final Links links;
  private final Access access;

  SdkChangesResource(Resigner resigner, Links links, Access access) {
    this.resigner = resigner;
    this.links = links;
    this.access = access;
  }

  @POST
  @Path("{id}/resign")
  @RolesAllowed(Needs.OPERATOR)
  @Operation(summary = "Sign an SDK's files again, with the present key")
  public SdkView resign(@RestPath String id) throws IOException {
    return SdkView.of(resigner.resign(access.sdk(id), access.caller()), links);
  }
}
