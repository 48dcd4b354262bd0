package io.sdkfactory.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/** The service's HTTP API. Paths are below {@code /api/v1}; its links are never followed. */
public final class Service {
  private static final int ATTEMPTS = 4;
  private static final int LONGEST_WAIT_SECONDS = 60;
  private static final int MAX_DOCUMENT_BYTES = 64 << 20;

  private final URI root;
  private final Optional<String> token;
  private final Connections connections;
  private final Terminal terminal;

  public Service(String url, Optional<String> token, Connections connections, Terminal terminal) {
    this.root = address("The service's URL", url.replaceFirst("(/api/v1)?/*$", "") + "/api/v1/");
    this.token = token;
    this.connections = connections;
    this.terminal = terminal;
    if (!token.orElse("").matches("\\p{Graph}*")) {
      throw Failure.usage("The token holds a space or a character outside ASCII.");
    }
  }

  static URI address(String what, String url) {
    try {
      URI parsed = new URI(url);
      if (url.matches("https?://.*") && parsed.getHost() != null) {
        return parsed;
      }
      throw Failure.usage(what + " has to start with http:// or https://, and name a host.");
    } catch (URISyntaxException e) {
      throw Failure.usage(what + " is malformed: " + e.getReason());
    }
  }

  /** Joins segments, any of which may be a user's text. */
  public static String path(String... segments) {
    return Arrays.stream(segments).map(Service::encode).collect(joining("/"));
  }

  /** Adds the parameters that have values, given as names and values in turn. */
  public static String query(String path, @Nullable Object... namesAndValues) {
    StringBuilder url = new StringBuilder(path);
    for (int i = 0; i < namesAndValues.length; i += 2) {
      Object value = namesAndValues[i + 1];
      if (value != null) {
        url.append(url.indexOf("?") < 0 ? '?' : '&')
            .append(namesAndValues[i])
            .append('=')
            .append(encode(value.toString()));
      }
    }
    return url.toString();
  }

  public URI root() {
    return root;
  }

  public JsonNode get(String path) throws IOException {
    return send("GET", path, null);
  }

  public JsonNode send(String method, String path, @Nullable Object body) throws IOException {
    byte[] bytes =
        body == null || body instanceof byte[]
            ? (byte[]) body
            : Json.MAPPER.writeValueAsBytes(body);
    try {
      return Json.MAPPER.readTree(read(open(method, path, bytes, Map.of())));
    } catch (JsonProcessingException e) {
      throw new Failure(
          Exit.UNAVAILABLE, "not-the-service", root + " does not answer as SDK Factory does.");
    }
  }

  /** Up to a number of a list's items, over as many pages as it takes. */
  public ArrayNode list(String path, int most) throws IOException {
    ArrayNode items = Json.MAPPER.createArrayNode();
    String cursor = null;
    do {
      JsonNode page =
          get(query(path, "limit", Math.min(1000, most - items.size()), "cursor", cursor));
      page.path("items").forEach(items::add);
      cursor = page.path("next").textValue();
    } while (cursor != null && items.size() < most);
    return items;
  }

  public byte[] bytes(String path) throws IOException {
    return read(open("GET", path, null, Map.of()));
  }

  /** A successful answer, whose body is yet to be read. What is safe to repeat is tried again. */
  public HttpURLConnection open(
      String method, String path, byte @Nullable [] body, Map<String, String> headers) {
    for (int attempt = 1; ; attempt++) {
      int seconds = 1 << (attempt - 1);
      Failure failure;
      boolean repeatable = method.equals("GET");
      try {
        HttpURLConnection answer = exchange(method, root.resolve(path), body, headers);
        if (answer.getResponseCode() / 100 == 2) {
          return answer;
        }
        failure = Refusal.of(answer);
        seconds = answer.getHeaderFieldInt("Retry-After", seconds);
        repeatable =
            answer.getResponseCode() == 429 || (repeatable && failure.exit() == Exit.UNAVAILABLE);
      } catch (SSLHandshakeException e) {
        throw new Failure(
            Exit.UNAVAILABLE,
            "tls",
            "The certificate of %s is not accepted: %s. For a private CA, give --ca-file."
                .formatted(root, e.getMessage()));
      } catch (IOException e) {
        failure = unreachable(e);
      }
      if (!repeatable || attempt == ATTEMPTS || seconds > LONGEST_WAIT_SECONDS) {
        throw failure;
      }
      terminal.note(failure.getMessage() + " Trying again in " + seconds + " s.");
      pause(Duration.ofSeconds(seconds));
    }
  }

  public static void pause(Duration time) {
    LockSupport.parkNanos(time.toNanos());
  }

  Failure unreachable(IOException cause) {
    return new Failure(
        Exit.UNAVAILABLE,
        "unreachable",
        "Cannot reach %s (%s: %s)."
            .formatted(root, cause.getClass().getSimpleName(), cause.getMessage()));
  }

  private HttpURLConnection exchange(
      String method, URI url, byte @Nullable [] body, Map<String, String> headers)
      throws IOException {
    HttpURLConnection request = prepare(url, headers);
    request.setRequestMethod(method);
    token.ifPresent(secret -> request.setRequestProperty("Authorization", "Bearer " + secret));
    if (body != null || method.equals("POST") || method.equals("PUT")) {
      request.setRequestProperty("Content-Type", "application/octet-stream");
      request.setDoOutput(true);
      request.getOutputStream().write(requireNonNullElse(body, new byte[0]));
    }
    boolean redirected = request.getResponseCode() == 307 && method.equals("GET");
    // To a file store, which must not get the token.
    return redirected
        ? prepare(
            address("A redirect", url.resolve(request.getHeaderField("Location")).toString()),
            headers)
        : request;
  }

  private HttpURLConnection prepare(URI url, Map<String, String> headers) throws IOException {
    HttpURLConnection request = connections.open(url);
    request.setRequestProperty("Accept", "*/*");
    headers.forEach(request::setRequestProperty);
    return request;
  }

  private byte[] read(HttpURLConnection answer) {
    try (InputStream body = answer.getInputStream()) {
      return body.readNBytes(MAX_DOCUMENT_BYTES);
    } catch (IOException e) {
      throw unreachable(e);
    }
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }
}
