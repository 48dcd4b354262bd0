package io.sdkfactory.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.sdkfactory.core.Json;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The OIDC tokens that GitHub Actions gives a job with {@code id-token: write}. */
public record GitHubTokens(
    Map<String, String> environment, String audience, Connections connections, Terminal terminal)
    implements Credential.Source {
  private static final String URL = "ACTIONS_ID_TOKEN_REQUEST_URL";
  private static final String BEARER = "ACTIONS_ID_TOKEN_REQUEST_TOKEN";
  private static final int ATTEMPTS = 3;

  public static boolean areOffered(Map<String, String> environment) {
    return !environment.getOrDefault(URL, "").isBlank() && environment.containsKey(BEARER);
  }

  /** Returns an OIDC token's audience, and nothing for any other token. */
  public static Optional<String> audienceOf(String token) {
    return Optional.ofNullable(claimsOf(token).path("aud").textValue());
  }

  /** Gives only tokens for the same identity, as the given one may be another issuer's. */
  public Credential.Source renewing(String given) {
    return () -> read().filter(next -> identityOf(next).equals(identityOf(given)));
  }

  /** Returns nothing if GitHub gives no token, because an open project needs none. */
  @Override
  public Optional<String> read() {
    for (int attempt = 1; ; attempt++) {
      try {
        return Optional.of(ask());
      } catch (IOException e) {
        if (attempt == ATTEMPTS) {
          terminal.note("GitHub Actions gave no OIDC token: " + e.getMessage());
          return Optional.empty();
        }
        Service.pause(Duration.ofSeconds(attempt));
      }
    }
  }

  private static List<JsonNode> identityOf(String token) {
    JsonNode claims = claimsOf(token);
    return List.of(claims.path("iss"), claims.path("sub"));
  }

  /** Nothing is verified: that is the service's job. */
  private static JsonNode claimsOf(String token) {
    String[] parts = token.strip().split("\\.", -1);
    try {
      return Json.MAPPER.readTree(Base64.getUrlDecoder().decode(parts.length == 3 ? parts[1] : ""));
    } catch (IOException | IllegalArgumentException notOne) {
      return MissingNode.getInstance();
    }
  }

  private String ask() throws IOException {
    String url = Service.query(environment.getOrDefault(URL, ""), "audience", audience);
    HttpURLConnection request = connections.open(Service.address(URL, url));
    request.setRequestProperty("Authorization", "Bearer " + environment.get(BEARER));
    try (InputStream body = request.getInputStream()) {
      JsonNode token = Json.MAPPER.readTree(body).path("value");
      if (!token.isTextual()) {
        throw new IOException("its answer has no 'value'");
      }
      return token.asText();
    }
  }
}
