package io.sdkfactory.testing;

import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/** Stands between a client and a server on loopback, and changes the answers that a test says. */
public final class FaultyProxy implements AutoCloseable {
  private final HttpServer server;
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** What was asked, as the method, the path and any range. */
  public final List<String> requests = new CopyOnWriteArrayList<>();

  /** Given a path and its true answer. A shorter one is sent as a connection that breaks off. */
  public volatile BiFunction<String, byte[], byte[]> tamper = (path, body) -> body;

  /** The paths whose answers never arrive, though the server has given them. */
  public volatile Predicate<String> loses = path -> false;

  public FaultyProxy(URI target) throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          String path = exchange.getRequestURI().getRawPath();
          requests.add(
              (path + " " + requireNonNullElse(exchange.getRequestHeaders().getFirst("Range"), ""))
                  .strip());
          HttpRequest.Builder request =
              HttpRequest.newBuilder(
                  target.resolve(
                      path + "?" + requireNonNullElse(exchange.getRequestURI().getRawQuery(), "")));
          request.method(
              exchange.getRequestMethod(),
              HttpRequest.BodyPublishers.ofByteArray(exchange.getRequestBody().readAllBytes()));
          for (String header : List.of("Authorization", "Range", "Idempotency-Key")) {
            exchange
                .getRequestHeaders()
                .getOrDefault(header, List.of())
                .forEach(value -> request.header(header, value));
          }
          HttpResponse<byte[]> answer =
              http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray()).join();
          if (loses.test(path)) {
            exchange.close();
            return;
          }
          byte[] body = tamper.apply(path, answer.body());
          exchange.sendResponseHeaders(
              answer.statusCode(), path.endsWith(".sh") ? answer.body().length : body.length);
          exchange.getResponseBody().write(body);
          exchange.getResponseBody().flush();
          exchange.getResponseBody().close();
        });
    server.start();
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
