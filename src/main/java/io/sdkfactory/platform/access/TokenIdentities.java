package io.sdkfactory.platform.access;

import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.IdentityProvider;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.TokenAuthenticationRequest;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Tells Quarkus Security whom a token of ours, or an OIDC issuer's, stands for. */
@Singleton
record TokenIdentities(Tokens tokens, OidcIssuers issuers, Sessions sessions)
    implements IdentityProvider<TokenAuthenticationRequest> {

  @Override
  public Class<TokenAuthenticationRequest> getRequestType() {
    return TokenAuthenticationRequest.class;
  }

  @Override
  public Uni<SecurityIdentity> authenticate(
      TokenAuthenticationRequest request, AuthenticationRequestContext context) {
    return context.runBlocking(
        () -> {
          Recognition recognition =
              () -> recognise(request.getToken().getType(), request.getToken().getToken());
          Caller caller = recognition.caller();
          return QuarkusSecurityIdentity.builder()
              .setPrincipal(caller)
              .addAttribute(Recognition.ATTRIBUTE, recognition)
              .addRoles(caller.roleNames())
              .build();
        });
  }

  private Caller recognise(String type, String secret) {
    if (type.equals(Sessions.COOKIE)) {
      return sessions.recognise(secret);
    }
    return secret.contains(".") ? issuers.recognise(secret) : tokens.recognise(secret);
  }
}
