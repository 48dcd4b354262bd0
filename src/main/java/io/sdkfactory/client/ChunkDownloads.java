package io.sdkfactory.client;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.installer.ChunkIndex;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import org.apache.commons.io.IOUtils;

/** Brings chunks into the cache in the background, so that the first can be unpacked meanwhile. */
final class ChunkDownloads implements AutoCloseable {
  private static final int REQUESTS_AT_ONCE = Runtime.getRuntime().availableProcessors();
  private static final int SECONDS_TO_STOP = 10;

  private final Service service;
  private final ChunkCache chunks;
  private final Terminal terminal;
  private final ExecutorService requests = Executors.newFixedThreadPool(REQUESTS_AT_ONCE);
  private final Map<Digest, CompletableFuture<Void>> arrivals = new HashMap<>();
  private final long totalBytes;
  private long doneBytes;

  /**
   * Starts to fetch the ranges. The function gives the path of a pack, by its place in the index.
   */
  ChunkDownloads(
      Service service,
      ChunkCache chunks,
      Terminal terminal,
      List<PackRange> ranges,
      IntFunction<String> packs) {
    this.service = service;
    this.chunks = chunks;
    this.terminal = terminal;
    totalBytes = PackRange.bytesOf(ranges);
    for (PackRange range : ranges) {
      range.chunks().forEach(chunk -> arrivals.put(chunk.sha256(), new CompletableFuture<>()));
    }
    ranges.forEach(range -> requests.execute(() -> fetchOrFailAll(packs, range)));
  }

  /** Completes once those chunks are in the cache, or as soon as any download fails. */
  CompletableFuture<Void> arrivalOf(List<ChunkIndex.Chunk> wanted) {
    return CompletableFuture.allOf(
        wanted.stream()
            .map(chunk -> arrivals.get(chunk.sha256()))
            .filter(Objects::nonNull)
            .toArray(CompletableFuture[]::new));
  }

  private void fetchOrFailAll(IntFunction<String> packs, PackRange range) {
    try {
      fetch(packs.apply(range.pack()), range);
    } catch (Throwable fault) {
      // Whatever it is, a chunk that never arrives must not be waited for.
      arrivals.values().forEach(arrival -> arrival.completeExceptionally(fault));
    }
  }

  private void fetch(String pack, PackRange range) throws IOException {
    HttpURLConnection answer =
        service.open(
            "GET", pack, null, Map.of("Range", "bytes=" + range.start() + "-" + (range.end() - 1)));
    try (InputStream body = answer.getInputStream()) {
      int position = answer.getResponseCode() == HttpURLConnection.HTTP_PARTIAL ? range.start() : 0;
      for (ChunkIndex.Chunk chunk : range.chunks()) {
        if (requests.isShutdown()) {
          return;
        }
        IOUtils.skipFully(body, chunk.offset() - position);
        chunks.keep(chunk, IOUtils.readFully(body, chunk.length()));
        position = chunk.end();
        Objects.requireNonNull(arrivals.get(chunk.sha256())).complete(null);
      }
    }
    showProgress(range.length());
  }

  private synchronized void showProgress(int bytes) {
    doneBytes += bytes;
    if (doneBytes < totalBytes) {
      terminal.progress("Downloading", doneBytes, totalBytes);
    } else {
      terminal.endProgress();
    }
  }

  @Override
  public void close() {
    requests.shutdownNow();
    try {
      requests.awaitTermination(SECONDS_TO_STOP, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    terminal.endProgress();
  }
}
