package io.sdkfactory.http.plumbing;

import static java.util.Objects.requireNonNullElse;

import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Set;

/** Refuses changes that another site's page has a browser ask for, with whatever it has cached. */
@Singleton
final class CrossSiteRequests {
  private static final Problem REFUSAL =
      Problem.of(ProblemCode.FORBIDDEN, "A page of another site cannot change anything here.");

  void install(@Observes Router router) {
    router.route().order(Integer.MIN_VALUE).handler(CrossSiteRequests::check);
  }

  private static void check(RoutingContext context) {
    boolean reads = Set.of("GET", "HEAD").contains(context.request().method().name());
    if (!reads
        && requireNonNullElse(context.request().getHeader("Sec-Fetch-Site"), "")
            .matches("(cross|same)-site")) {
      REFUSAL.send(context.response());
    } else {
      context.next();
    }
  }
}
