package io.sdkfactory.testing;

import com.sun.net.httpserver.BasicAuthenticator;
import com.sun.net.httpserver.HttpContext;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;

/** Serves a folder's files over HTTP on a free loopback port. */
public final class LoopbackServer implements AutoCloseable {
  private final HttpServer server;

  public LoopbackServer(Path folder) throws IOException {
    this(folder, null);
  }

  /** With a password, it asks for Basic authentication. */
  public LoopbackServer(Path folder, String password) throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    HttpContext files =
        server.createContext(
            "/",
            exchange -> {
              try (exchange) {
                Path file =
                    folder.resolve(exchange.getRequestURI().getPath().substring(1)).normalize();
                if (file.startsWith(folder) && Files.isRegularFile(file)) {
                  // A Git LFS server's answer to a batch can be a file too.
                  if (file.endsWith("objects/batch")) {
                    exchange.getRequestBody().readAllBytes();
                    exchange
                        .getResponseHeaders()
                        .set("Content-Type", "application/vnd.git-lfs+json");
                  }
                  exchange.sendResponseHeaders(200, Files.size(file));
                  Files.copy(file, exchange.getResponseBody());
                } else {
                  exchange.sendResponseHeaders(404, -1);
                }
              }
            });
    if (password != null) {
      files.setAuthenticator(
          new BasicAuthenticator("tests") {
            @Override
            public boolean checkCredentials(String user, String given) {
              return given.equals(password);
            }
          });
    }
    server.start();
  }

  public int port() {
    return server.getAddress().getPort();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
