package io.sdkfactory.engine.sandbox.container;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.channels.UnresolvedAddressException;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.commons.io.IOUtils;
import org.jboss.logging.Logger;

/**
 * Offers one address to a job, as a Unix socket that the job's entry script turns into a port on
 * its loopback. Neither engine can forward single ports in this direction by itself.
 */
final class HostPortRelay implements Closeable {
  private static final Logger LOG = Logger.getLogger(HostPortRelay.class);
  private static final int MAX_CONNECTIONS = 128;

  private final InetSocketAddress target;
  private final ServerSocketChannel listener;
  private final Set<SocketChannel> connections = ConcurrentHashMap.newKeySet();
  private final ExecutorService threads = Executors.newCachedThreadPool();

  HostPortRelay(InetSocketAddress target, Path socket) throws IOException {
    this.target = target;
    listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    listener.bind(UnixDomainSocketAddress.of(socket));
    threads.execute(this::accept);
  }

  /** Interrupting the threads closes the channels that they are blocked on. */
  @Override
  public void close() throws IOException {
    listener.close();
    threads.shutdownNow();
  }

  private void accept() {
    try {
      while (true) {
        SocketChannel job = listener.accept();
        if (connections.size() >= MAX_CONNECTIONS) {
          job.close();
        } else {
          connections.add(job);
          threads.execute(() -> relay(job));
        }
      }
    } catch (IOException closed) {
      LOG.debugf("The relay to %s has ended: %s", target, closed);
    }
  }

  private void relay(SocketChannel job) {
    try (job;
        SocketChannel host = SocketChannel.open(target)) {
      CompletableFuture<Void> upstream = CompletableFuture.runAsync(() -> copy(job, host), threads);
      copy(host, job);
      upstream.join();
    } catch (IOException | UnresolvedAddressException e) {
      LOG.warnf("A job could not reach %s: %s", target, e);
    } finally {
      connections.remove(job);
    }
  }

  private void copy(SocketChannel from, SocketChannel to) {
    ByteBuffer buffer = ByteBuffer.allocate(64 * 1024);
    try {
      while (from.read(buffer.clear()) >= 0) {
        buffer.flip();
        while (buffer.hasRemaining()) {
          to.write(buffer);
        }
      }
      to.shutdownOutput();
    } catch (IOException hungUp) {
      LOG.debugf("A connection to %s has ended: %s", target, hungUp);
      IOUtils.closeQuietly(from, to);
    }
  }
}
