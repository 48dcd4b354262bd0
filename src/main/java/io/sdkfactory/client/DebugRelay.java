package io.sdkfactory.client;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.sdkfactory.core.elf.Marks;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.function.IOSupplier;

/**
 * Passes a debugger's requests on to the service's debuginfod. gdb would send a token to all of its
 * servers, so it gets a secret address on loopback instead.
 */
public final class DebugRelay implements Closeable {
  private static final Pattern REQUEST =
      Pattern.compile("/buildid/" + Marks.BUILD_ID + "/(executable|debuginfo|source/.+)");

  private final String secret = "/" + UUID.randomUUID();
  private final HttpServer server;
  private final Service service;
  private final IOSupplier<List<String>> projects;
  private boolean isOutOfReach;

  /** Starts it. The projects are asked for at each request, and searched in their order. */
  public DebugRelay(Service service, IOSupplier<List<String>> projects) throws IOException {
    this.service = service;
    this.projects = projects;
    server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
    server.createContext(secret, this::answer);
    server.start();
  }

  /** Returns the variables that add it to the user's own servers. */
  public Map<String, String> variables(Map<String, String> users) {
    String url = "http://127.0.0.1:" + server.getAddress().getPort() + secret;
    String direct = users.getOrDefault("no_proxy", users.getOrDefault("NO_PROXY", ""));
    return Map.of(
        "DEBUGINFOD_URLS",
        (url + " " + users.getOrDefault("DEBUGINFOD_URLS", "")).strip(),
        "no_proxy",
        direct.equals("*") ? direct : (direct + ",127.0.0.1").replaceFirst("^,", ""));
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      URI asked = URI.create(exchange.getRequestURI().getRawPath()).normalize();
      Matcher request = REQUEST.matcher(asked.getRawPath().replace(secret, ""));
      try {
        if (isOutOfReach || !request.matches() || !pass(request.group(), exchange)) {
          // A debugger remembers a 404 for ten minutes.
          exchange.sendResponseHeaders(isOutOfReach ? 503 : 404, -1);
        }
      } catch (Failure failure) {
        service.terminal().note("sdk-factory: No debug files: " + failure.getMessage());
        isOutOfReach = failure.exit() == Exit.UNAVAILABLE;
        exchange.sendResponseHeaders(503, -1);
      }
    }
  }

  private boolean pass(String request, HttpExchange exchange) throws IOException {
    for (String project : projects.get()) {
      String path = Service.path("projects", project, "debuginfod") + request;
      HttpURLConnection found =
          Service.ifFound(() -> service.open("GET", path, null, Map.of())).orElse(null);
      if (found != null) {
        try (InputStream content = found.getInputStream()) {
          exchange.sendResponseHeaders(200, found.getContentLengthLong());
          content.transferTo(exchange.getResponseBody());
        }
        return true;
      }
    }
    return false;
  }
}
