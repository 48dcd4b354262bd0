package io.sdkfactory.http.registry;

import io.sdkfactory.engine.PublicUrl;
import io.sdkfactory.http.plumbing.Problem;
import io.sdkfactory.http.plumbing.ProblemCode;
import io.vertx.ext.web.Router;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.net.URI;
import java.util.Set;
import lombok.RequiredArgsConstructor;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/** Makes every answer under {@code /v2} one that a container engine understands. */
@ApplicationScoped
@RequiredArgsConstructor
class RegistryProtocol {
  static final String SIGN_IN =
      "Sign in with 'docker login', with any user name and a valid token as the password.";

  private static final String PATHS = "/v2(/.*)?";

  private final PublicUrl publicUrl;

  /** Runs before any limit on a request's body, so that a push is told what is really wrong. */
  void refusePushes(@Observes Router router) {
    router
        .routeWithRegex(PATHS)
        .order(Integer.MIN_VALUE)
        .handler(
            request -> {
              request.response().putHeader("Docker-Distribution-API-Version", "registry/2.0");
              if (Set.of("GET", "HEAD").contains(request.request().method().name())) {
                request.next();
              } else {
                RegistryError.UNSUPPORTED.send(
                    request
                        .response()
                        .putHeader("Allow", "GET, HEAD")
                        .putHeader("Connection", "close"),
                    "This registry serves only the images that it builds, and takes no push.");
              }
            });
  }

  /** Response filters run from the highest priority down, and a later one writes the problem. */
  @ServerResponseFilter(priority = Priorities.USER + 1)
  void translate(UriInfo request, ContainerResponseContext response) {
    if (!request.getPath().matches(PATHS) || !(response.getEntity() instanceof Problem problem)) {
      return;
    }
    boolean lacksToken = problem.status() == ProblemCode.UNAUTHORIZED.status;
    response.setEntity(
        RegistryError.forStatus(problem.status()).document(lacksToken ? SIGN_IN : problem.detail()),
        null,
        MediaType.APPLICATION_JSON_TYPE);
    response.getHeaders().putSingle(HttpHeaders.CONTENT_TYPE, MediaType.APPLICATION_JSON);
    if (lacksToken) {
      // With Basic alone, Docker could not pull an open project's images without signing in.
      String service = publicUrl.configured().orElse(request.getBaseUri().toString());
      String realm = URI.create(service).resolve("/v2/token").toString();
      response
          .getHeaders()
          .putSingle(
              HttpHeaders.WWW_AUTHENTICATE,
              "Bearer realm=\"" + realm + "\",service=\"sdk-factory\"");
    }
  }
}
