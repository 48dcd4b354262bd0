package io.sdkfactory.http.plumbing;

import io.sdkfactory.task.Failures;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.HttpHeaders;

/**
 * Answers for a database that is away while a token is looked up, before any resource is reached.
 */
@Singleton
final class Outages {
  void install(@Observes Router router) {
    router
        .route()
        .order(Integer.MIN_VALUE)
        .failureHandler(
            request -> {
              if (request.failure() != null
                  && Failures.isTemporary(request.failure())
                  && !request.response().headWritten()) {
                Problem.of(ProblemCode.STORE_UNAVAILABLE, "Try again shortly.")
                    .send(request.response().putHeader(HttpHeaders.RETRY_AFTER, "5"));
              } else {
                request.next();
              }
            });
  }
}
