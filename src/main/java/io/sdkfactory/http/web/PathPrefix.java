package io.sdkfactory.http.web;

import static java.util.Objects.requireNonNullElse;

import io.sdkfactory.engine.PublicUrl;
import io.vertx.ext.web.Router;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/**
 * Serves everything under the public URL's path. Pages are written as if at the root, and get the
 * prefix here; what they quote of others is escaped, so only their own links match.
 */
@ApplicationScoped
class PathPrefix {
  private static final Pattern OWN_LINK =
      Pattern.compile(" (href|src|action|hx-get|hx-post)=\"(?=/)");
  private static final Pattern LIKE_A_ROUTE =
      Pattern.compile(
          "/(api|v2|q|static|webjars|sign-in|sdks|builds|request|channels|tokens|keys|docs)(/.*)?");

  private final String prefix;

  PathPrefix(PublicUrl publicUrl) {
    prefix = publicUrl.prefix();
  }

  /** A proxy may strip the prefix or leave it, but must strip one that looks like a route. */
  void takeOff(@Observes Router router) {
    if (prefix.isEmpty() || LIKE_A_ROUTE.matcher(prefix).matches()) {
      return;
    }
    router
        .routeWithRegex(Pattern.quote(prefix) + "(/.*)?")
        .order(Integer.MIN_VALUE)
        .handler(
            request -> {
              String rest = request.normalizedPath().substring(prefix.length());
              String query = request.request().query();
              request.reroute((rest.isEmpty() ? "/" : rest) + (query == null ? "" : "?" + query));
            });
  }

  /** Response filters run from the highest priority down, and a later one takes the page's text. */
  @ServerResponseFilter(priority = Priorities.USER + 1)
  void putOn(ContainerResponseContext response) {
    if (prefix.isEmpty()) {
      return;
    }
    String location = requireNonNullElse(response.getHeaderString(HttpHeaders.LOCATION), "");
    if (location.startsWith("/")) {
      response.getHeaders().putSingle(HttpHeaders.LOCATION, prefix + location);
    }
    if (response.getEntity() instanceof String page
        && MediaType.TEXT_HTML_TYPE.isCompatible(response.getMediaType())) {
      response.setEntity(
          OWN_LINK.matcher(page).replaceAll("$0" + Matcher.quoteReplacement(prefix)));
    }
  }
}
