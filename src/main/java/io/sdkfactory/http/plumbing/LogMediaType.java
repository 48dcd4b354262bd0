package io.sdkfactory.http.plumbing;

import static java.util.Objects.requireNonNullElse;

import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.util.regex.Pattern;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** A log is text unless events are asked for by name. A wildcard would match either. */
class LogMediaType {
  private static final Pattern LOG = Pattern.compile("/api/v1/builds/[^/]+/log/?");

  @ServerRequestFilter(preMatching = true)
  void settle(ContainerRequestContext request) {
    if (LOG.matcher(request.getUriInfo().getPath()).matches()) {
      boolean events =
          requireNonNullElse(request.getHeaderString(HttpHeaders.ACCEPT), "")
              .contains(MediaType.SERVER_SENT_EVENTS);
      request
          .getHeaders()
          .putSingle(
              HttpHeaders.ACCEPT, events ? MediaType.SERVER_SENT_EVENTS : MediaType.TEXT_PLAIN);
    }
  }
}
