package io.sdkfactory.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.sdkfactory.core.Digest;
import io.sdkfactory.engine.spec.CanonicalJson;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.lang.JoseException;

/** An OIDC issuer on loopback. */
public final class OidcProvider implements AutoCloseable {
  public static final String ACTIONS_BEARER = "of-this-job";
  private static final int SERVICES_CLOCK_SKEW = 30;

  public final AtomicInteger actionsTokens = new AtomicInteger();
  private final HttpServer server;
  private final RsaJsonWebKey key = RsaJwkGenerator.generateJwk(2048);
  private volatile Map<String, String> signIn = Map.of();

  public OidcProvider() throws Exception {
    key.setKeyId("k");
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    serve(
        "/.well-known/openid-configuration",
        CanonicalJson.write(
            Map.of(
                "jwks_uri",
                url() + "/keys",
                "authorization_endpoint",
                url() + "/authorize",
                "token_endpoint",
                url() + "/token")));
    serve("/keys", new JsonWebKeySet(key).toJson());
    server.createContext("/authorize", this::authorize);
    server.createContext("/token", this::redeem);
    server.createContext("/actions", this::issueAsGitHubActions);
    server.start();
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  /** A CI job's token for the audience sdk, with some claims changed, given as names and values. */
  public String token(Object... changes) {
    Map<String, Object> claims =
        new HashMap<>(
            Map.of(
                "iss",
                url(),
                "aud",
                "sdk",
                "sub",
                "repo:acme/firmware",
                "exp",
                Instant.now().getEpochSecond() + 300));
    for (int i = 0; i < changes.length; i += 2) {
      claims.put((String) changes[i], changes[i + 1]);
    }
    claims.values().removeIf(Objects::isNull);
    JsonWebSignature token = new JsonWebSignature();
    token.setPayload(CanonicalJson.write(claims));
    token.setKey(key.getPrivateKey());
    token.setKeyIdHeaderValue("k");
    token.setAlgorithmHeaderValue("RS256");
    try {
      return token.getCompactSerialization();
    } catch (JoseException e) {
      throw new IllegalStateException(e);
    }
  }

  /** One that the service takes for only so many seconds. */
  public String briefToken(String audience, int seconds) {
    return token(
        "aud", audience, "exp", Instant.now().getEpochSecond() + seconds - SERVICES_CLOCK_SKEW);
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void issueAsGitHubActions(HttpExchange exchange) throws IOException {
    if (!("Bearer " + ACTIONS_BEARER)
        .equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
      exchange.sendResponseHeaders(403, -1);
      return;
    }
    actionsTokens.incrementAndGet();
    String audience = fieldsOf(exchange.getRequestURI().getRawQuery()).get("audience");
    answer(exchange, CanonicalJson.write(Map.of("value", briefToken(audience, 4))));
  }

  /** Lets anyone in at once. */
  private void authorize(HttpExchange exchange) throws IOException {
    try (exchange) {
      signIn = fieldsOf(exchange.getRequestURI().getRawQuery());
      exchange
          .getResponseHeaders()
          .add("Location", signIn.get("redirect_uri") + "?code=c&state=" + signIn.get("state"));
      exchange.sendResponseHeaders(302, -1);
    }
  }

  /** Only for the holder of the verifier, as PKCE has it, who names its client once. */
  private void redeem(HttpExchange exchange) throws IOException {
    Map<String, String> form =
        fieldsOf(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
    if (form.containsKey("client_id")
        == exchange.getRequestHeaders().containsKey("Authorization")) {
      answer(exchange, CanonicalJson.write(Map.of("error", "invalid_client")));
      return;
    }
    String verifier = form.get("code_verifier");
    byte[] challenge = Base64.getUrlDecoder().decode(signIn.get("code_challenge"));
    answer(
        exchange,
        CanonicalJson.write(
            Arrays.equals(challenge, Digest.newHash().digest(verifier.getBytes(UTF_8)))
                ? Map.of(
                    "access_token",
                    "unused",
                    "token_type",
                    "Bearer",
                    "id_token",
                    token("aud", signIn.get("client_id"), "nonce", signIn.get("nonce")))
                : Map.of("error", "invalid_grant")));
  }

  private static Map<String, String> fieldsOf(String encoded) {
    return Pattern.compile("&")
        .splitAsStream(encoded)
        .map(field -> field.split("=", 2))
        .collect(Collectors.toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], UTF_8)));
  }

  private void serve(String path, String body) {
    server.createContext(path, exchange -> answer(exchange, body));
  }

  private static void answer(HttpExchange exchange, String body) throws IOException {
    try (exchange) {
      exchange.getResponseHeaders().set("Content-Type", "application/json");
      exchange.sendResponseHeaders(body.startsWith("{\"error\"") ? 400 : 200, 0);
      exchange.getResponseBody().write(body.getBytes(UTF_8));
    }
  }
}
