package io.sdkfactory.engine.yocto.layerindex;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.core.Json;
import io.sdkfactory.platform.settings.OwnProxy;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * The REST API of layerindex-web, as BitBake's layerindexlib uses it. Its root links to the tables.
 * A table is a JSON list, which {@code ?filter=FIELD!FIELD:VALUE!VALUE} narrows.
 */
final class IndexTables {
  private static final int MAX_BYTES = 16 << 20;

  private final HttpClient http;
  private final URI root;
  private final Duration patience;
  private final long deadline;
  private final JsonNode links;

  IndexTables(HttpClient http, URI root, Duration patience) throws IndexUnavailableException {
    this.http = http;
    this.root = root;
    this.patience = patience;
    this.deadline = System.nanoTime() + patience.toNanos();
    this.links = get(root.toString());
  }

  /** Returns the rows of a table that pass a filter. An empty filter gives all of them. */
  List<JsonNode> rows(String table, String filter) throws IndexUnavailableException {
    if (!links.path(table).isTextual()) {
      throw unavailable("it has no link to '" + table + "'. The address should end in /api/");
    }
    String query = filter.isEmpty() ? "" : "?filter=" + encoded(filter);
    JsonNode rows = get(links.get(table).asText() + query);
    if (!rows.isArray()) {
      throw unavailable("its '" + table + "' is not a list");
    }
    return rows.valueStream().toList();
  }

  private JsonNode get(String url) throws IndexUnavailableException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    int status = send(url, body);
    if (status != 200) {
      throw unavailable(url + " answered with status " + status);
    }
    try {
      return Json.MAPPER.readTree(body.toByteArray());
    } catch (IOException e) {
      throw unavailable(url + " did not answer with JSON. The address should end in /api/");
    }
  }

  private int send(String url, ByteArrayOutputStream body) throws IndexUnavailableException {
    CompletableFuture<HttpResponse<Void>> answer =
        http.sendAsync(
            request(url),
            HttpResponse.BodyHandlers.ofByteArrayConsumer(
                bytes -> {
                  bytes.ifPresent(body::writeBytes);
                  if (body.size() > MAX_BYTES) {
                    throw new IllegalStateException("an answer is over " + MAX_BYTES + " bytes");
                  }
                }));
    try {
      // A request's own timeout would not cover its body.
      return answer.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS).statusCode();
    } catch (TimeoutException e) {
      throw unavailable("it did not answer within " + patience.toSeconds() + " s");
    } catch (ExecutionException e) {
      Throwable cause = requireNonNullElse(e.getCause(), e);
      throw unavailable(
          cause instanceof ConnectException
              ? "no connection could be made"
              : requireNonNullElse(cause.getMessage(), cause.toString()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw unavailable("the service is stopping");
    } finally {
      answer.cancel(true);
    }
  }

  private HttpRequest request(String url) throws IndexUnavailableException {
    try {
      return OwnProxy.requestTo(root.resolve(url)).header("Accept", "application/json").build();
    } catch (IllegalArgumentException e) {
      throw unavailable("one of its links is not an HTTP URL");
    }
  }

  private static String encoded(String filter) {
    return URLEncoder.encode(filter, UTF_8).replace("%3A", ":").replace("%21", "!");
  }

  private IndexUnavailableException unavailable(String reason) {
    return new IndexUnavailableException("The layer index at " + root + " failed: " + reason);
  }
}
