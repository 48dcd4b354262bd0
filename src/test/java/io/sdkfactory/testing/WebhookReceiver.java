package io.sdkfactory.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;

/** Takes webhooks on loopback, and answers with the status that a test sets. */
public final class WebhookReceiver implements AutoCloseable {
  private final HttpServer server;
  public final List<Received> received = new CopyOnWriteArrayList<>();
  public volatile int status = 204;

  public record Received(String id, String timestamp, String signature, String body, int status) {}

  public WebhookReceiver() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            UnaryOperator<String> header = exchange.getRequestHeaders()::getFirst;
            int answer = status;
            received.add(
                new Received(
                    header.apply("webhook-id"),
                    header.apply("webhook-timestamp"),
                    header.apply("webhook-signature"),
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8),
                    answer));
            exchange.sendResponseHeaders(answer, -1);
          }
        });
    server.start();
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/hook";
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
