package io.sdkfactory.http.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.core.Digest;
import io.sdkfactory.engine.PublicUrl;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.access.Role;
import io.sdkfactory.platform.access.Scope;
import io.sdkfactory.platform.access.Secrets;
import io.sdkfactory.platform.access.Sessions;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Named;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Whoever looks at the present page, and their browser's cookies. Views know it by name. */
@RequestScoped
@Named
@RequiredArgsConstructor
public class Viewer {
  private static final String CSRF_COOKIE = "sdk-factory-csrf";

  private final Access access;
  private final RoutingContext request;
  private final PublicUrl publicUrl;
  private @Nullable String newCsrfSecret;

  public boolean isSignedIn() {
    return !access.caller().equals(Caller.ANONYMOUS);
  }

  public String name() {
    return access.caller().name();
  }

  public boolean isRequester() {
    return !access.caller().scope(Role.REQUESTER).equals(Scope.NOTHING);
  }

  public boolean isAdmin() {
    return !access.caller().scope(Role.ADMIN).equals(Scope.NOTHING);
  }

  public boolean isOperator() {
    return access.caller().scope(Role.ADMIN).isEverything();
  }

  /** Returns the value of {@code aria-current} for a link of the menu. */
  public String current(String section) {
    return request.normalizedPath().startsWith(section) ? "page" : "false";
  }

  /** Returns the address at which users reach the service. */
  public String origin() {
    return publicUrl
        .configured()
        .orElseGet(
            () ->
                URI.create(request.request().absoluteURI())
                    .resolve("/")
                    .toString()
                    .replaceFirst("/$", ""));
  }

  /** Returns the service's name for container engines. */
  public String registry() {
    return URI.create(origin()).getRawAuthority();
  }

  /** Returns a form's CSRF token. Its end is new each time, to tell the form from others. */
  public String csrf() {
    return csrfStart() + Secrets.random();
  }

  /** It follows from the session, or before that from a cookie. */
  private String csrfStart() {
    if (csrfSecret().isEmpty()) {
      newCsrfSecret = Secrets.random();
      setCookie(CSRF_COOKIE, newCsrfSecret, Sessions.LIFETIME);
    }
    return Digest.of("csrf:" + csrfSecret().orElseThrow()).hex();
  }

  boolean isOwnCsrfToken(String given) {
    return csrfSecret().isPresent()
        && MessageDigest.isEqual(
            csrfStart().getBytes(UTF_8),
            StringUtils.left(given, csrfStart().length()).getBytes(UTF_8));
  }

  Optional<String> cookie(String name) {
    return Optional.ofNullable(request.request().getCookie(name))
        .map(Cookie::getValue)
        .filter(value -> !value.isEmpty());
  }

  /** The cookie is Lax, so that a link from a chat or an issuer's redirect arrives signed in. */
  void setCookie(String name, String value, Duration lifetime) {
    request
        .response()
        .addCookie(
            Cookie.cookie(name, value)
                .setPath(publicUrl.prefix().isEmpty() ? "/" : publicUrl.prefix())
                .setHttpOnly(true)
                .setSameSite(CookieSameSite.LAX)
                .setSecure(origin().startsWith("https:"))
                .setMaxAge(lifetime.toSeconds()));
  }

  Response toSignIn() {
    if (request.request().getHeader("HX-Request") != null) {
      return Response.noContent().header("HX-Refresh", true).build();
    }
    boolean returnable = request.request().method().name().equals("GET");
    return Html.seeOther(
        returnable ? "/sign-in?next=" + Formats.inUrl(request.request().uri()) : "/sign-in");
  }

  private Optional<String> csrfSecret() {
    return cookie(Sessions.COOKIE)
        .or(() -> cookie(CSRF_COOKIE))
        .or(() -> Optional.ofNullable(newCsrfSecret));
  }
}
