package io.sdkfactory.http.plumbing;

import io.quarkus.security.ForbiddenException;
import io.quarkus.security.UnauthorizedException;
import io.sdkfactory.catalogue.SdkGoneException;
import io.sdkfactory.engine.spec.InvalidDocumentException;
import io.sdkfactory.engine.spec.InvalidSpecException;
import io.sdkfactory.http.permission.Denied;
import io.sdkfactory.platform.database.ConflictException;
import io.sdkfactory.platform.database.PageRequest;
import io.sdkfactory.platform.signing.KeyUnavailableException;
import io.sdkfactory.task.Failures;
import io.sdkfactory.task.QuotaExceededException;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** Turns every exception into a problem document. */
class ProblemMappers {
  private static final Logger LOG = Logger.getLogger(ProblemMappers.class);

  @ServerExceptionMapper
  Response invalidSpec(InvalidSpecException invalid) {
    return Problem.of(
            ProblemCode.INVALID_SPEC, String.valueOf(invalid.getMessage()), invalid.errors())
        .toResponse()
        .build();
  }

  @ServerExceptionMapper
  Response invalidDocument(InvalidDocumentException invalid) {
    return Problem.of(
            ProblemCode.BAD_REQUEST, String.valueOf(invalid.getMessage()), invalid.errors())
        .toResponse()
        .build();
  }

  @ServerExceptionMapper(UnauthorizedException.class)
  Response unauthorized(RoutingContext request) {
    return TokenAuthentication.unauthorized(request)
        .toResponse()
        .header(HttpHeaders.WWW_AUTHENTICATE, TokenAuthentication.CHALLENGE)
        .build();
  }

  @ServerExceptionMapper
  Response denied(Denied denied, RoutingContext request) {
    return switch (denied.kind()) {
      case NOT_SIGNED_IN -> unauthorized(request);
      case FORBIDDEN -> answer(ProblemCode.FORBIDDEN, denied.getMessage());
      case ABSENT -> answer(ProblemCode.NOT_FOUND, denied.getMessage());
    };
  }

  @ServerExceptionMapper(ForbiddenException.class)
  Response forbidden() {
    return answer(
        ProblemCode.FORBIDDEN,
        "This route needs a higher role. GET /api/v1/whoami shows the token's.");
  }

  @ServerExceptionMapper
  Response gone(SdkGoneException gone) {
    return Problem.of(ProblemCode.GONE, String.valueOf(gone.getMessage()))
        .with(gone.gone())
        .toResponse()
        .build();
  }

  @ServerExceptionMapper
  Response keyUnavailable(KeyUnavailableException unavailable) {
    return answer(ProblemCode.SIGNING_KEY_UNAVAILABLE, unavailable.getMessage());
  }

  @ServerExceptionMapper
  Response wrongState(ConflictException wrong) {
    return answer(ProblemCode.WRONG_STATE, wrong.getMessage());
  }

  @ServerExceptionMapper
  Response quotaExceeded(QuotaExceededException full) {
    return Problem.of(ProblemCode.QUOTA_EXCEEDED, String.valueOf(full.getMessage()))
        .toResponse()
        .header(HttpHeaders.RETRY_AFTER, 60)
        .build();
  }

  @ServerExceptionMapper(PageRequest.BadCursorException.class)
  Response badCursor() {
    return Problem.badParameter("cursor", "is not the 'next' of a page of this list").getResponse();
  }

  @ServerExceptionMapper
  Response refusedByFramework(WebApplicationException refusal, UriInfo uri) {
    ProblemCode code = ProblemCode.forStatus(refusal.getResponse().getStatus());
    return answer(code, code.title + ": " + uri.getPath() + ". The routes are at /q/openapi.");
  }

  @ServerExceptionMapper
  Response unexpected(Exception failure, UriInfo uri) {
    if (Failures.isTemporary(failure)) {
      LOG.warnf("A request for %s failed: %s", uri.getPath(), failure);
      return Problem.of(ProblemCode.STORE_UNAVAILABLE, "Try again shortly.")
          .toResponse()
          .header(HttpHeaders.RETRY_AFTER, 5)
          .build();
    }
    LOG.errorf(failure, "A request for %s failed", uri.getPath());
    return answer(ProblemCode.INTERNAL_ERROR, "The service's log has the details.");
  }

  private static Response answer(ProblemCode code, @Nullable String detail) {
    return Problem.of(code, String.valueOf(detail)).toResponse().build();
  }
}
