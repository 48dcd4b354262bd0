package io.sdkfactory.http.plumbing;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sdkfactory.core.wire.Gone;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.engine.spec.FieldError;
import io.vertx.core.http.HttpServerResponse;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An error, as RFC 9457 lays it out. */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record Problem(
    String type,
    String title,
    int status,
    String code,
    String detail,
    List<FieldError> errors,
    @Nullable String reason,
    @Nullable String successor) {

  static final String MEDIA_TYPE = "application/problem+json";

  public static Problem of(ProblemCode code, String detail) {
    return of(code, detail, List.of());
  }

  public static Problem of(ProblemCode code, String detail, List<FieldError> errors) {
    return new Problem(
        "urn:sdk-factory:problem:" + code,
        code.title,
        code.status,
        code.toString(),
        detail,
        errors,
        null,
        null);
  }

  Problem with(Gone gone) {
    return new Problem(type, title, status, code, detail, errors, gone.reason(), gone.successor());
  }

  public static WebApplicationException notFound(String detail) {
    return ProblemCode.NOT_FOUND.saying(detail);
  }

  public static WebApplicationException badParameter(String name, String message) {
    FieldError error = new FieldError(name, message);
    return of(ProblemCode.BAD_REQUEST, error.toString(), List.of(error)).toException();
  }

  public Response.ResponseBuilder toResponse() {
    return Response.status(status).type(MEDIA_TYPE).entity(this);
  }

  public WebApplicationException toException() {
    return new WebApplicationException(toResponse().build());
  }

  /** Answers a request that is refused before it reaches any resource. */
  void send(HttpServerResponse response) {
    response
        .setStatusCode(status)
        .putHeader(HttpHeaders.CONTENT_TYPE, MEDIA_TYPE)
        .end(CanonicalJson.write(this));
  }
}
