package io.sdkfactory.http.registry;

import io.sdkfactory.engine.spec.CanonicalJson;
import io.vertx.core.http.HttpServerResponse;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import lombok.RequiredArgsConstructor;

/** The errors of OCI's distribution API, which container engines show to their users. */
@RequiredArgsConstructor
enum RegistryError {
  BAD_PARAMETER(400, "UNSUPPORTED"),
  UNAUTHORIZED(401, "UNAUTHORIZED"),
  DENIED(403, "DENIED"),
  NAME_UNKNOWN(404, "NAME_UNKNOWN"),
  MANIFEST_UNKNOWN(404, "MANIFEST_UNKNOWN"),
  BLOB_UNKNOWN(404, "BLOB_UNKNOWN"),
  UNSUPPORTED(405, "UNSUPPORTED"),
  TOO_MANY_REQUESTS(429, "TOOMANYREQUESTS"),
  UNKNOWN(500, "UNKNOWN");

  private final int status;
  private final String code;

  /** Chooses the registry's error for a problem that the rest of the service has raised. */
  static RegistryError forStatus(int status) {
    return Arrays.stream(values()).filter(one -> one.status == status).findFirst().orElse(UNKNOWN);
  }

  String document(String message) {
    return CanonicalJson.write(Map.of("errors", List.of(Map.of("code", code, "message", message))));
  }

  WebApplicationException saying(String message) {
    return new WebApplicationException(
        Response.status(status).type(MediaType.APPLICATION_JSON).entity(document(message)).build());
  }

  void send(HttpServerResponse response, String message) {
    response
        .setStatusCode(status)
        .putHeader(HttpHeaders.CONTENT_TYPE, MediaType.APPLICATION_JSON)
        .end(document(message));
  }
}
