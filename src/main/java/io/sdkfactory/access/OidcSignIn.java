package io.sdkfactory.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.sdkfactory.settings.OwnProxy;
import io.sdkfactory.spec.Fields;
import io.sdkfactory.store.Digest;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jose4j.jwt.consumer.InvalidJwtException;

/**
 * Signs people in at one issuer, by the authorisation code flow with PKCE. One secret, which only
 * the browser keeps, gives the state, the nonce and the verifier.
 */
public final class OidcSignIn {
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final OidcIssuer issuer;
  private final String label;
  private final String clientId;
  private final Optional<Path> secretFile;
  private final String scope;

  OidcSignIn(OidcIssuer issuer, Fields fields) {
    this.issuer = issuer;
    this.label = fields.prose("label").orElse("single sign-on");
    this.clientId = fields.requiredProse("clientId");
    this.secretFile = fields.parsed("clientSecretFile", Path::of);
    this.scope = fields.prose("scope").orElse("openid profile email");
    fields.rejectUnknown();
  }

  public String label() {
    return label;
  }

  /** Returns the issuer's address to which the browser is sent to sign in. */
  public URI start(String secret, URI callback) throws IOException {
    String endpoint = issuer.endpoint("authorization_endpoint");
    String challenge =
        Base64.getUrlEncoder()
            .withoutPadding()
            .encodeToString(Digest.newHash().digest(secret.getBytes(UTF_8)));
    return URI.create(
        endpoint
            + (endpoint.contains("?") ? "&" : "?")
            + encode(
                Map.of(
                    "response_type",
                    "code",
                    "client_id",
                    clientId,
                    "redirect_uri",
                    callback.toString(),
                    "scope",
                    scope,
                    "state",
                    derive("state", secret),
                    "nonce",
                    derive("nonce", secret),
                    "code_challenge",
                    challenge,
                    "code_challenge_method",
                    "S256")));
  }

  /** Exchanges the code that the browser brought back for an ID token, and returns its caller. */
  public Caller finish(String secret, URI callback, String state, String code)
      throws IOException, InterruptedException {
    if (!state.equals(derive("state", secret))) {
      throw new CredentialRefused("This browser did not start that sign-in.");
    }
    Map<String, String> form =
        new HashMap<>(
            Map.of(
                "grant_type",
                "authorization_code",
                "code",
                code,
                "redirect_uri",
                callback.toString(),
                "code_verifier",
                secret));
    HttpRequest.Builder request =
        OwnProxy.requestTo(URI.create(issuer.endpoint("token_endpoint")))
            .timeout(PATIENCE)
            .header("Content-Type", "application/x-www-form-urlencoded");
    // A client names itself in one place only. Okta refuses a request that has both.
    if (secretFile.isPresent()) {
      String login =
          URLEncoder.encode(clientId, UTF_8)
              + ":"
              + URLEncoder.encode(Secrets.read(secretFile.get()), UTF_8);
      request.header(
          "Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)));
    } else {
      form.put("client_id", clientId);
    }
    request.POST(HttpRequest.BodyPublishers.ofString(encode(form)));
    JsonNode answer =
        new ObjectMapper()
            .readTree(
                HttpClient.newHttpClient()
                    .send(request.build(), HttpResponse.BodyHandlers.ofString())
                    .body());
    if (!answer.has("id_token")) {
      throw new CredentialRefused(
          "The issuer refused the sign-in: " + answer.path("error").asText("it gave no ID token"));
    }
    try {
      return issuer.recognise(answer.get("id_token").asText(), clientId, derive("nonce", secret));
    } catch (InvalidJwtException e) {
      throw OidcIssuers.refusal(e);
    }
  }

  private static String derive(String purpose, String secret) {
    return Digest.of(purpose + ":" + secret).hex();
  }

  private static String encode(Map<String, String> fields) {
    return fields.entrySet().stream()
        .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
        .collect(joining("&"));
  }
}
