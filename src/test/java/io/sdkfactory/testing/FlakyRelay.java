package io.sdkfactory.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** Passes connections on to a loopback port, and can spoil any upload that passes a megabyte. */
public final class FlakyRelay implements Closeable {
  private static final int LARGE = 1 << 20;

  public enum Mode {
    PASS,
    STALL,
    CUT
  }

  private final ServerSocket listener = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  public final AtomicInteger spoiled = new AtomicInteger();
  public volatile Mode mode = Mode.PASS;

  FlakyRelay(int target) throws IOException {
    threads.execute(
        () -> {
          try {
            while (true) {
              Socket client = listener.accept();
              Socket server = new Socket(InetAddress.getLoopbackAddress(), target);
              threads.execute(() -> copy(client, server, true));
              threads.execute(() -> copy(server, client, false));
            }
          } catch (IOException closed) {
            threads.shutdown();
          }
        });
  }

  int port() {
    return listener.getLocalPort();
  }

  @Override
  public void close() throws IOException {
    mode = Mode.PASS;
    listener.close();
  }

  private void copy(Socket from, Socket to, boolean isUpload) {
    byte[] buffer = new byte[64 * 1024];
    try (from;
        to) {
      to.setTcpNoDelay(true);
      long ofThisRequest = 0;
      for (int count = from.getInputStream().read(buffer);
          count >= 0;
          count = from.getInputStream().read(buffer)) {
        ofThisRequest =
            new String(buffer, 0, Math.min(count, 6), ISO_8859_1).matches("(GET|PUT|POST|HEAD) /.*")
                ? 0
                : ofThisRequest + count;
        if (isUpload && ofThisRequest > LARGE && mode != Mode.PASS) {
          spoiled.incrementAndGet();
          while (mode == Mode.STALL) {
            LockSupport.parkNanos(10_000_000);
          }
          if (mode == Mode.CUT) {
            return;
          }
        }
        to.getOutputStream().write(buffer, 0, count);
      }
    } catch (IOException hungUp) {
      // Closing both ends passes that on.
    }
  }
}
