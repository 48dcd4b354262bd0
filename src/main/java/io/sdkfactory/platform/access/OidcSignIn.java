package io.sdkfactory.platform.access;

import static java.util.Objects.requireNonNullElse;

import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenResponse;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.Nonce;
import com.nimbusds.openid.connect.sdk.OIDCScopeValue;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponse;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponseParser;
import io.sdkfactory.core.Digest;
import io.sdkfactory.engine.spec.Fields;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.jose4j.jwt.consumer.InvalidJwtException;

/**
 * Signs people in at one issuer, by the authorisation code flow with PKCE. One secret, which only
 * the browser keeps, gives the state, the nonce and the verifier.
 */
public final class OidcSignIn {
  private static final int PATIENCE_MILLIS = 10_000;

  private final OidcIssuer issuer;
  private final String label;
  private final ClientID clientId;
  private final Optional<Path> secretFile;
  private final Scope scope;

  OidcSignIn(OidcIssuer issuer, Fields fields) {
    this.issuer = issuer;
    this.label = fields.prose("label").orElse("single sign-on");
    this.clientId =
        new ClientID(StringUtils.defaultIfBlank(fields.requiredProse("clientId"), "missing"));
    this.secretFile = fields.parsed("clientSecretFile", Path::of);
    this.scope = Scope.parse(fields.prose("scope").orElse("openid profile email"));
    scope.add(OIDCScopeValue.OPENID);
    fields.rejectUnknown();
  }

  public String label() {
    return label;
  }

  /** Returns the issuer's address to which the browser is sent to sign in. */
  public URI start(String secret, URI callback) throws IOException {
    return new AuthenticationRequest.Builder(ResponseType.CODE, scope, clientId, callback)
        .endpointURI(URI.create(issuer.endpoint("authorization_endpoint")))
        .state(new State(derive("state", secret)))
        .nonce(new Nonce(derive("nonce", secret)))
        .codeChallenge(new CodeVerifier(secret), CodeChallengeMethod.S256)
        .build()
        .toURI();
  }

  /** Exchanges the code that the browser brought back for an ID token, and returns its caller. */
  public Caller finish(String secret, URI callback, String state, String code) throws IOException {
    if (!state.equals(derive("state", secret))) {
      throw new CredentialRefused("This browser did not start that sign-in.");
    }
    try {
      TokenResponse answer =
          exchange(
              new AuthorizationCodeGrant(
                  new AuthorizationCode(code), callback, new CodeVerifier(secret)));
      if (answer instanceof OIDCTokenResponse tokens
          && tokens.getOIDCTokens().getIDTokenString() != null) {
        return issuer.recognise(
            tokens.getOIDCTokens().getIDTokenString(),
            clientId.getValue(),
            derive("nonce", secret));
      }
      String reason =
          answer.indicatesSuccess() ? null : answer.toErrorResponse().getErrorObject().getCode();
      throw new CredentialRefused(
          "The issuer refused the sign-in: " + requireNonNullElse(reason, "it gave no ID token"));
    } catch (ParseException | IllegalArgumentException e) {
      throw new CredentialRefused("The issuer's answer cannot be used: " + e.getMessage());
    } catch (InvalidJwtException e) {
      throw OidcIssuers.refusal(e);
    }
  }

  private TokenResponse exchange(AuthorizationCodeGrant grant) throws IOException, ParseException {
    URI endpoint = URI.create(issuer.endpoint("token_endpoint"));
    TokenRequest.Builder builder =
        secretFile.isPresent()
            ? new TokenRequest.Builder(
                endpoint,
                new ClientSecretBasic(clientId, new Secret(Secrets.read(secretFile.get()))),
                grant)
            : new TokenRequest.Builder(endpoint, clientId, grant);
    HTTPRequest request = builder.build().toHTTPRequest();
    request.setConnectTimeout(PATIENCE_MILLIS);
    request.setReadTimeout(PATIENCE_MILLIS);
    request.setFollowRedirects(false);
    return OIDCTokenResponseParser.parse(request.send());
  }

  private static String derive(String purpose, String secret) {
    return Digest.of(purpose + ":" + secret).hex();
  }
}
