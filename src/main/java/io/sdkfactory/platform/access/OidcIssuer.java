package io.sdkfactory.platform.access;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.Json;
import io.sdkfactory.engine.spec.Fields;
import java.io.IOException;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jose4j.http.Get;
import org.jose4j.jwa.AlgorithmConstraints.ConstraintType;
import org.jose4j.jwk.HttpsJwks;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.jwt.consumer.InvalidJwtException;
import org.jose4j.jwt.consumer.JwtConsumerBuilder;
import org.jose4j.keys.resolvers.HttpsJwksVerificationKeyResolver;
import org.jspecify.annotations.Nullable;

/** One trusted issuer. It is first asked for its keys when a token names it. */
final class OidcIssuer {
  private static final Pattern SAFE_URL =
      Pattern.compile("https://[^\\s@]+|http://(localhost|127\\.0\\.0\\.1)(:\\d+)?(/\\S*)?");
  private static final String[] ALGORITHMS = {
    "RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "ES256", "ES384", "ES512", "EdDSA"
  };
  private static final int CLOCK_SKEW_SECONDS = 30;
  private static final int TIMEOUT_MILLIS = 5000;
  // Without this pause, every token with a made-up key id would cause a request to the issuer.
  private static final long MILLIS_BETWEEN_REFRESHES = 10_000;

  private final String url;
  private final String audience;
  private final List<OidcRule> rules;
  private final Optional<OidcSignIn> signIn;
  private final Get http = new Get();
  private volatile @Nullable JsonNode discovered;
  private volatile @Nullable HttpsJwks keys;

  OidcIssuer(Fields fields) {
    fields.require("issuer", "audience", "rules");
    url = fields.parsed("issuer", OidcIssuer::requireSafe).orElse("");
    audience = fields.prose("audience").orElse("");
    rules = fields.records("rules", OidcRule::read);
    signIn =
        fields.has("console")
            ? Optional.of(new OidcSignIn(this, fields.mapping("console")))
            : Optional.empty();
    http.setConnectTimeout(TIMEOUT_MILLIS);
    http.setReadTimeout(TIMEOUT_MILLIS);
    http.setRetries(0);
  }

  String url() {
    return url;
  }

  Optional<OidcSignIn> signIn() {
    return signIn;
  }

  Caller recognise(String token) throws InvalidJwtException, IOException {
    return recognise(token, audience, null);
  }

  /** Verifies a token and returns its caller. A caller whom no rule fits gets no grants. */
  Caller recognise(String token, String meantFor, @Nullable String nonce)
      throws InvalidJwtException, IOException {
    JwtClaims claims =
        new JwtConsumerBuilder()
            .setExpectedIssuer(url)
            .setExpectedAudience(meantFor)
            .setRequireSubject()
            .setRequireExpirationTime()
            .setAllowedClockSkewInSeconds(CLOCK_SKEW_SECONDS)
            .setJwsAlgorithmConstraints(ConstraintType.PERMIT, ALGORITHMS)
            .setVerificationKeyResolver(new HttpsJwksVerificationKeyResolver(keys()))
            .build()
            .processToClaims(token);
    if (nonce != null && !nonce.equals(claims.getClaimValueAsString("nonce"))) {
      throw new CredentialRefused("The ID token was made for another sign-in.");
    }
    String subject = claims.getClaimValueAsString("sub");
    return new Caller(
        "oidc:" + Digest.of(url + " " + subject),
        StringUtils.abbreviate(
            (nonce == null
                    ? subject
                    : requireNonNullElse(claims.getClaimValueAsString("email"), subject))
                + " ("
                + URI.create(url).getHost()
                + ")",
            255),
        rules.stream()
            .filter(rule -> rule.fits(claims.getClaimsMap()))
            .map(OidcRule::grant)
            .toList(),
        Instant.ofEpochSecond(((Number) claims.getClaimValue("exp")).longValue()));
  }

  /** Returns an address from the issuer's discovery document. */
  String endpoint(String name) throws IOException {
    JsonNode document = discovered;
    if (document == null) {
      String location = url.replaceFirst("/$", "") + "/.well-known/openid-configuration";
      document = Json.MAPPER.readTree(http.get(location).getBody());
      discovered = document;
    }
    String endpoint = document.path(name).asText();
    if (!SAFE_URL.matcher(endpoint).matches()) {
      discovered = null;
      throw new IOException("its " + name + ", '" + endpoint + "', is not an https URL");
    }
    return endpoint;
  }

  private HttpsJwks keys() throws IOException {
    HttpsJwks known = keys;
    if (known == null) {
      known = new HttpsJwks(endpoint("jwks_uri"));
      known.setSimpleHttpGet(http);
      known.setRefreshReprieveThreshold(MILLIS_BETWEEN_REFRESHES);
      keys = known;
    }
    return known;
  }

  private static String requireSafe(String url) {
    if (!SAFE_URL.matcher(url).matches()) {
      throw new IllegalArgumentException("must be an https URL, or an http one on loopback");
    }
    return url;
  }
}
