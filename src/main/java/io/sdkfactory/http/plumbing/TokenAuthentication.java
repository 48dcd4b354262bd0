package io.sdkfactory.http.plumbing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.quarkus.security.credential.TokenCredential;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.AuthenticationRequest;
import io.quarkus.security.identity.request.TokenAuthenticationRequest;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.platform.access.CredentialRefused;
import io.sdkfactory.platform.access.Sessions;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.HttpHeaders;
import java.util.Base64;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes a bearer token, the same as the password of Basic authentication, or a session cookie. */
@Singleton
public final class TokenAuthentication implements HttpAuthenticationMechanism {
  private static final Pattern CREDENTIALS = Pattern.compile("(?i)(Bearer|Basic) +(\\S+) *");
  // Basic, because wget and BitBake's fetcher send a password only when asked for one.
  static final String CHALLENGE = "Basic realm=\"SDK Factory\"";

  /** What a container engine that has no password is given, as it has to send some token. */
  public static final String NOBODY = "anonymous";

  /** A wrong token counts as none, so that it does not close the public routes. */
  @Override
  public Uni<SecurityIdentity> authenticate(
      RoutingContext context, IdentityProviderManager identities) {
    Optional<TokenCredential> token =
        token(context.request().getHeader(HttpHeaders.AUTHORIZATION))
            .map(secret -> new TokenCredential(secret, "bearer"));
    return token
        .or(() -> session(context))
        .map(
            credential ->
                identities
                    .authenticate(new TokenAuthenticationRequest(credential))
                    .onFailure(CredentialRefused.class)
                    .invoke(
                        refused ->
                            token.ifPresent(
                                given -> context.put(Access.REFUSAL, refused.getMessage())))
                    .onFailure(CredentialRefused.class)
                    .recoverWithNull())
        .orElse(Uni.createFrom().nullItem());
  }

  @Override
  public Set<Class<? extends AuthenticationRequest>> getCredentialTypes() {
    return Set.of(TokenAuthenticationRequest.class);
  }

  @Override
  public Uni<ChallengeData> getChallenge(RoutingContext context) {
    return Uni.createFrom().item(new ChallengeData(401, HttpHeaders.WWW_AUTHENTICATE, CHALLENGE));
  }

  @Override
  public Uni<Boolean> sendChallenge(RoutingContext context) {
    unauthorized(context)
        .send(context.response().putHeader(HttpHeaders.WWW_AUTHENTICATE, CHALLENGE));
    return Uni.createFrom().item(true);
  }

  static Problem unauthorized(RoutingContext context) {
    return Problem.of(
        ProblemCode.UNAUTHORIZED,
        Optional.<String>ofNullable(context.get(Access.REFUSAL))
            .orElse(
                "Send 'Authorization: Bearer TOKEN'. The first token is in admin.token, in the data folder."));
  }

  /** The API takes a session only for reading, as only the console's forms have CSRF tokens. */
  private static Optional<TokenCredential> session(RoutingContext context) {
    boolean allowed =
        !context.normalizedPath().startsWith("/api/")
            || Set.of("GET", "HEAD").contains(context.request().method().name());
    return Optional.ofNullable(context.request().getCookie(Sessions.COOKIE))
        .filter(cookie -> allowed)
        .map(cookie -> new TokenCredential(cookie.getValue(), Sessions.COOKIE));
  }

  public static Optional<String> token(@Nullable String header) {
    Matcher credentials = CREDENTIALS.matcher(requireNonNullElse(header, ""));
    if (!credentials.matches()) {
      return Optional.empty();
    }
    if (credentials.group(1).equalsIgnoreCase("Bearer")) {
      return Optional.of(credentials.group(2)).filter(secret -> !secret.equals(NOBODY));
    }
    try {
      String userAndPassword = new String(Base64.getDecoder().decode(credentials.group(2)), UTF_8);
      return Optional.of(userAndPassword.substring(userAndPassword.indexOf(':') + 1));
    } catch (IllegalArgumentException notBase64) {
      return Optional.empty();
    }
  }
}
