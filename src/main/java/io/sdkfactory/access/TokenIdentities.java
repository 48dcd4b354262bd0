package io.sdkfactory.access;

import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.IdentityProvider;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.TokenAuthenticationRequest;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Tells Quarkus Security whom a token of ours, or an OIDC issuer's, stands for. */
@Singleton
final class TokenIdentities implements IdentityProvider<TokenAuthenticationRequest> {
  private final Tokens tokens;
  private final OidcIssuers issuers;

  TokenIdentities(Tokens tokens, OidcIssuers issuers) {
    this.tokens = tokens;
    this.issuers = issuers;
  }

  @Override
  public Class<TokenAuthenticationRequest> getRequestType() {
    return TokenAuthenticationRequest.class;
  }

  @Override
  public Uni<SecurityIdentity> authenticate(
      TokenAuthenticationRequest request, AuthenticationRequestContext context) {
    String token = request.getToken().getToken();
    return context.runBlocking(
        () -> {
          Caller caller = token.contains(".") ? issuers.recognise(token) : tokens.recognise(token);
          return QuarkusSecurityIdentity.builder()
              .setPrincipal(caller)
              .addRoles(caller.roleNames())
              .build();
        });
  }
}
