package io.sdkfactory.api;

import io.sdkfactory.engine.SstateMirrors;
import io.sdkfactory.sandbox.UntrustedFolder;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Request;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystemException;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("/api/v1/projects/{project}/sstate")
@Tag(name = "SDKs")
@PermitAll
public class SstateResource {
  private final SstateMirrors mirrors;
  private final Access access;

  SstateResource(SstateMirrors mirrors, Access access) {
    this.access = access;
    this.mirrors = mirrors;
  }

  @GET
  @Path("{path:.+}")
  @Operation(summary = "Download from the sstate mirror that a project's eSDKs point at")
  public Response object(@RestPath String project, @RestPath String path, Request request)
      throws IOException {
    access.requireReadable(project);
    SeekableByteChannel object;
    try {
      object = mirrors.open(project, path);
    } catch (FileSystemException | UntrustedFolder.Refusal absent) {
      throw Problem.notFound("The project's sstate cache has no " + path + ".");
    }
    Response.ResponseBuilder response =
        Response.ok()
            .type(MediaType.APPLICATION_OCTET_STREAM)
            .header(HttpHeaders.CONTENT_LENGTH, object.size());
    if (request.getMethod().equals(HttpMethod.HEAD)) {
      object.close();
      return response.build();
    }
    // From the open file, never by its path: a running build could swap in a link.
    return response.entity(Channels.newInputStream(object)).build();
  }
}
