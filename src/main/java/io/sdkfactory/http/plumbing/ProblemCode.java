package io.sdkfactory.http.plumbing;

import jakarta.ws.rs.WebApplicationException;
import java.util.Arrays;
import java.util.Locale;
import lombok.RequiredArgsConstructor;

/** Every way in which a request can be refused. Clients match on these names. */
@RequiredArgsConstructor
public enum ProblemCode {
  INVALID_SPEC(400, "The specification is not valid"),
  BAD_REQUEST(400, "The request is not valid"),
  UNAUTHORIZED(401, "A token is needed"),
  FORBIDDEN(403, "The token does not allow this"),
  NOT_FOUND(404, "Not found"),
  METHOD_NOT_ALLOWED(405, "This route does not take that method"),
  NOT_ACCEPTABLE(406, "This route cannot answer in that media type"),
  WRONG_STATE(409, "Not possible in the present state"),
  GONE(410, "No longer available"),
  TOO_LARGE(413, "The request is too large"),
  RANGE_NOT_SATISFIABLE(416, "The range is outside the file"),
  IDEMPOTENCY_KEY_REUSED(422, "The idempotency key belongs to another request"),
  QUOTA_EXCEEDED(429, "Too many unfinished builds"),
  RATE_LIMITED(429, "Too many requests"),
  INTERNAL_ERROR(500, "The service failed"),
  FILE_DAMAGED(500, "A stored file is damaged"),
  SURVEY_FAILED(502, "The layers or the package lists could not be read"),
  STORE_UNAVAILABLE(503, "The database or the file store is out of reach"),
  SIGNING_KEY_UNAVAILABLE(503, "The service cannot sign");

  public final int status;
  final String title;

  public WebApplicationException saying(String detail) {
    return Problem.of(this, detail).toException();
  }

  /** Chooses a code for one of the framework's refusals, which have only a status. */
  static ProblemCode forStatus(int status) {
    return Arrays.stream(values())
        .filter(code -> code.status == status && code != INVALID_SPEC)
        .findFirst()
        .orElse(status < 500 ? BAD_REQUEST : INTERNAL_ERROR);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
