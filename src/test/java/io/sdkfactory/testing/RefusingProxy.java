package io.sdkfactory.testing;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A forward proxy that asks for a login, notes where it is asked to go, and goes nowhere. */
public final class RefusingProxy implements AutoCloseable {
  private static final String LOGIN = "user:pass";

  private final ServerSocket listener = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());

  /** Of the requests that had the login. */
  public final Set<String> targets = ConcurrentHashMap.newKeySet();

  public RefusingProxy() throws IOException {
    new Thread(this::serve).start();
  }

  public String url() {
    return "http://" + LOGIN + "@127.0.0.1:" + listener.getLocalPort();
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }

  private void serve() {
    String encoded = Base64.getEncoder().encodeToString(LOGIN.getBytes(US_ASCII));
    while (!listener.isClosed()) {
      try (Socket client = listener.accept()) {
        List<String> head =
            new BufferedReader(new InputStreamReader(client.getInputStream(), US_ASCII))
                .lines()
                .takeWhile(line -> !line.isEmpty())
                .toList();
        boolean known = head.stream().anyMatch(line -> line.endsWith("Basic " + encoded));
        if (known) {
          targets.add(head.get(0).split(" ", -1)[1]);
        }
        String status = known ? "502 Nowhere" : "407 Who\r\nProxy-Authenticate: Basic realm=\"x\"";
        client
            .getOutputStream()
            .write(
                ("HTTP/1.1 " + status + "\r\nContent-Length: 0\r\nConnection: close\r\n\r\n")
                    .getBytes(US_ASCII));
      } catch (IOException closed) {
        // The loop ends if it was the listener.
      }
    }
  }
}
