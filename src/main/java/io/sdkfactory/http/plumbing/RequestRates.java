package io.sdkfactory.http.plumbing;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.quarkus.vertx.http.runtime.security.SecurityHandlerPriorities;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.access.RateLimits;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.HttpHeaders;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Pattern;
import lombok.RequiredArgsConstructor;

/** Applies the rate limits, once it is known who asks and before anything is refused. */
@Singleton
@RequiredArgsConstructor
final class RequestRates {
  // BitBake, git and package managers ask for thousands of these at once, and take a refusal for a
  // missing file.
  private static final Pattern EXEMPT =
      Pattern.compile(
          "/q/health(/.*)?|/(static|webjars)/.*|/api/v1/(projects/[^/]+/sstate|channels/[^/]+/feed|\\w+/[^/]+/package-feed)/.*|/v2/[^/]+/[^/]+/blobs/.*");

  private final RateLimits limits;
  private final CallerLines lines = new CallerLines();

  void install(@Observes Filters filters) {
    filters.register(this::admit, SecurityHandlerPriorities.AUTHORIZATION + 1);
  }

  private void admit(RoutingContext context) {
    Caller caller =
        context.user() instanceof QuarkusHttpUser user
                && user.getSecurityIdentity().getPrincipal() instanceof Caller known
            ? known
            : Caller.ANONYMOUS;
    if (EXEMPT.matcher(context.normalizedPath()).matches()) {
      context.next();
      return;
    }
    String address = context.request().remoteAddress().host();
    Optional<Duration> wait = limits.admit(caller, address);
    if (wait.isEmpty()) {
      serveInTurn(RateLimits.keyOf(caller, address), context);
      return;
    }
    refuse(context, "", wait.get().toSeconds() + 1);
  }

  private static void refuse(RoutingContext context, String reason, long seconds) {
    Problem.of(ProblemCode.RATE_LIMITED, reason + "Try again in " + seconds + " s.")
        .send(context.response().putHeader(HttpHeaders.RETRY_AFTER, Long.toString(seconds)));
  }

  /** Slow uploads have a line of their own. A wait for a survey holds nothing, and needs none. */
  private void serveInTurn(String caller, RoutingContext context) {
    if (context.normalizedPath().startsWith("/api/v1/templates/")) {
      context.next();
    } else if (!lines.join(
        caller + " " + context.request().method().equals(HttpMethod.GET), context)) {
      // An open connection would go on holding the body that nobody reads.
      context.addEndHandler(sent -> context.request().connection().close());
      context.response().putHeader("Connection", "close");
      refuse(context, "Too many of your requests are waiting. ", 1);
    }
  }
}
