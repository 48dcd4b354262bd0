package io.sdkfactory.access;

import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.IdentityProvider;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.TokenAuthenticationRequest;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Tells Quarkus Security whom a token stands for. */
@Singleton
final class TokenIdentities implements IdentityProvider<TokenAuthenticationRequest> {
  private final Tokens tokens;

  TokenIdentities(Tokens tokens) {
    this.tokens = tokens;
  }

  @Override
  public Class<TokenAuthenticationRequest> getRequestType() {
    return TokenAuthenticationRequest.class;
  }

  @Override
  public Uni<SecurityIdentity> authenticate(
      TokenAuthenticationRequest request, AuthenticationRequestContext context) {
    return context.runBlocking(
        () -> {
          String name =
              tokens
                  .recognise(request.getToken().getToken())
                  .orElseThrow(AuthenticationFailedException::new);
          return QuarkusSecurityIdentity.builder().setPrincipal(new QuarkusPrincipal(name)).build();
        });
  }
}
