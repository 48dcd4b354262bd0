package io.sdkfactory.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.core.Json;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLHandshakeException;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.lang3.function.FailableFunction;
import org.jspecify.annotations.Nullable;

/** The service's HTTP API. Paths are below {@code /api/v1}; its links are never followed. */
public record Service(URI root, Credential credential, Connections connections, Terminal terminal) {
  private static final String IDEMPOTENCY_KEY = "Idempotency-Key";
  private static final int ATTEMPTS = 4;
  private static final int LONGEST_WAIT_SECONDS = 60;
  private static final int MAX_DOCUMENT_BYTES = 64 << 20;

  /** A URL with no scheme gets https, unless it is this machine's. */
  public static URI rootOf(String given) {
    String url = given.strip();
    if (!url.contains("://")) {
      boolean isLocal = url.matches("(localhost|127(\\.\\d+){3}|\\[::1])([:/].*)?");
      url = (isLocal ? "http://" : "https://") + url;
    }
    return address("The service's URL", url.replaceFirst("(/api/v1)?/*$", "") + "/api/v1/");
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

  public JsonNode get(String path) throws IOException {
    return send("GET", path, null);
  }

  public <T> Answer<T> get(String path, Class<T> form) throws IOException {
    return Answer.of(get(path), form);
  }

  public <T> Answer<T> send(String method, String path, @Nullable Object body, Class<T> form)
      throws IOException {
    return Answer.of(send(method, path, body), form);
  }

  public JsonNode send(String method, String path, @Nullable Object body) throws IOException {
    return sendWith(method, path, body, Map.of());
  }

  /** Sends a POST that can be retried: its route honours idempotency keys, or is safe to repeat. */
  public <T> Answer<T> postOnce(String path, @Nullable Object body, Class<T> form)
      throws IOException {
    Map<String, String> key = Map.of(IDEMPOTENCY_KEY, "\"" + UUID.randomUUID() + "\"");
    return Answer.of(sendWith("POST", path, body, key), form);
  }

  private JsonNode sendWith(
      String method, String path, @Nullable Object body, Map<String, String> headers)
      throws IOException {
    byte[] bytes =
        body == null || body instanceof byte[]
            ? (byte[]) body
            : Json.MAPPER.writeValueAsBytes(body);
    try {
      return Json.MAPPER.readTree(persist(method, path, bytes, headers, Service::bodyOf));
    } catch (JsonProcessingException e) {
      throw new Failure(
          Exit.UNAVAILABLE, "not-the-service", root + " does not answer as SDK Factory does.");
    }
  }

  /** Fetches up to a number of a list's items, over as many pages as it takes. */
  List<JsonNode> list(String path, int most) throws IOException {
    List<JsonNode> items = new ArrayList<>();
    String cursor = null;
    do {
      JsonNode page =
          get(query(path, "limit", Math.min(1000, most - items.size()), "cursor", cursor));
      page.path("items").forEach(items::add);
      cursor = page.path("next").textValue();
    } while (cursor != null && items.size() < most);
    return items;
  }

  public <T> Answer<List<T>> list(String path, int most, Class<T> form) throws IOException {
    return Answer.ofItems(list(path, most), form);
  }

  /** Fetches the items of a list that is never divided into pages. */
  public <T> Answer<List<T>> items(String path, Class<T> form) throws IOException {
    return Answer.ofPage(get(path), form);
  }

  public byte[] bytes(String path) throws IOException {
    return persist("GET", path, null, Map.of(), Service::bodyOf);
  }

  /** Returns nothing if the service answers 404. */
  public static <T> Optional<T> ifFound(IOSupplier<T> request) throws IOException {
    try {
      return Optional.of(request.get());
    } catch (Failure refusal) {
      if (refusal.exit() == Exit.NOT_FOUND) {
        return Optional.empty();
      }
      throw refusal;
    }
  }

  /** Opens a successful answer, and leaves its body unread. What is safe to repeat is retried. */
  public HttpURLConnection open(
      String method, String path, byte @Nullable [] body, Map<String, String> headers) {
    return persist(method, path, body, headers, answer -> answer);
  }

  /** Reading the answer is part of each try, as a connection can break there too. */
  private <T> T persist(
      String method,
      String path,
      byte @Nullable [] body,
      Map<String, String> headers,
      FailableFunction<HttpURLConnection, T, IOException> reader) {
    for (int attempt = 1; ; attempt++) {
      int seconds = 1 << (attempt - 1);
      Failure failure;
      boolean repeatable = method.equals("GET") || headers.containsKey(IDEMPOTENCY_KEY);
      try {
        HttpURLConnection answer =
            authorised(token -> exchange(method, root.resolve(path), body, headers, token));
        if (answer.getResponseCode() / 100 == 2) {
          return reader.apply(answer);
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
        if (e instanceof SSLException
            && String.valueOf(e.getMessage()).contains("unrecognized SSL message")) {
          throw new Failure(
              Exit.UNAVAILABLE,
              "tls",
              "%s does not answer in HTTPS. If it serves plain HTTP, start its URL with http://."
                  .formatted(root));
        }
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

  /** A refused request has changed nothing, so any can be sent again with another token. */
  private HttpURLConnection authorised(
      FailableFunction<Optional<String>, HttpURLConnection, IOException> exchange)
      throws IOException {
    Optional<String> token = credential.token();
    HttpURLConnection answer = exchange.apply(token);
    boolean refused = answer.getResponseCode() == HttpURLConnection.HTTP_UNAUTHORIZED;
    return refused && credential.renewAfter(token) ? exchange.apply(credential.token()) : answer;
  }

  private HttpURLConnection exchange(
      String method,
      URI url,
      byte @Nullable [] body,
      Map<String, String> headers,
      Optional<String> token)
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

  private static byte[] bodyOf(HttpURLConnection answer) throws IOException {
    try (InputStream body = answer.getInputStream()) {
      byte[] bytes = body.readNBytes(MAX_DOCUMENT_BYTES);
      if (bytes.length < Math.min(answer.getContentLengthLong(), MAX_DOCUMENT_BYTES)) {
        throw new EOFException("the answer broke off");
      }
      return bytes;
    }
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }
}
