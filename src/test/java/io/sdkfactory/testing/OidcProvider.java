package io.sdkfactory.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import io.sdkfactory.spec.CanonicalJson;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.jws.JsonWebSignature;

/** An OIDC issuer on loopback. */
public final class OidcProvider implements AutoCloseable {
  private final HttpServer server;
  private final RsaJsonWebKey key = RsaJwkGenerator.generateJwk(2048);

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
    server.start();
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  /** A CI job's token for the audience sdk, with some claims changed, given as names and values. */
  public String token(Object... changes) throws Exception {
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
    return token.getCompactSerialization();
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void serve(String path, String body) {
    server.createContext(
        path,
        exchange -> {
          try (exchange) {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(body.getBytes(UTF_8));
          }
        });
  }
}
