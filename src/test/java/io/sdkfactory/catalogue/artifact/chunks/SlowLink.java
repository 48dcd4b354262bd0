package io.sdkfactory.catalogue.artifact.chunks;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;

/** Relays connections to a server on loopback, at about 200 KB a second. */
final class SlowLink implements AutoCloseable {
  private static final int BYTES_A_STEP = 4096;
  private static final Duration STEP = Duration.ofMillis(20);

  private final ServerSocket entrance = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();

  SlowLink(URI server) throws IOException {
    threads.execute(() -> relayTo(server));
  }

  String url() {
    return "http://127.0.0.1:" + entrance.getLocalPort();
  }

  private void relayTo(URI server) {
    try {
      while (!entrance.isClosed()) {
        Socket near = entrance.accept();
        Socket far = new Socket(InetAddress.getLoopbackAddress(), server.getPort());
        threads.execute(() -> copy(near, far));
        threads.execute(() -> copy(far, near));
      }
    } catch (IOException closed) {
      // The test is over.
    }
  }

  private static void copy(Socket from, Socket to) {
    byte[] buffer = new byte[BYTES_A_STEP];
    try (from;
        to) {
      InputStream in = from.getInputStream();
      for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
        to.getOutputStream().write(buffer, 0, count);
        LockSupport.parkNanos(STEP.toNanos());
      }
    } catch (IOException hungUp) {
      // Closing both sockets tells the other side.
    }
  }

  @Override
  public void close() throws IOException {
    entrance.close();
    threads.shutdown();
  }
}
