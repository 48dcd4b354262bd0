package io.sdkfactory.http.registry;

import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.plumbing.TokenAuthentication;
import io.sdkfactory.platform.access.Caller;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** How a container engine signs in. It trades its password for a token, and gets the same back. */
@Path("/v2")
@PermitAll
@Produces(MediaType.APPLICATION_JSON)
@RequiredArgsConstructor
class RegistrySignInResource {
  private final Access access;

  @GET
  @Operation(hidden = true)
  public Map<String, String> probe() {
    requireSignedIn();
    return Map.of();
  }

  @GET
  @Path("token")
  @Operation(hidden = true)
  public Response token(HttpHeaders headers) {
    Optional<String> given =
        TokenAuthentication.token(headers.getHeaderString(HttpHeaders.AUTHORIZATION));
    if (given.isPresent()) {
      requireSignedIn();
    }
    return Response.ok(Map.of("token", given.orElse(TokenAuthentication.NOBODY)))
        .header(HttpHeaders.CACHE_CONTROL, "no-store")
        .build();
  }

  private void requireSignedIn() {
    if (access.caller().equals(Caller.ANONYMOUS)) {
      throw access.forbidden(RegistryProtocol.SIGN_IN);
    }
  }
}
