package io.sdkfactory.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sdkfactory.core.installer.ChunkIndex;
import io.sdkfactory.core.installer.OpenedInstaller;
import io.sdkfactory.core.installer.ParallelRelocation;
import io.sdkfactory.core.installer.PipedScript;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.exception.ExceptionUtils;

/**
 * An installer whose index has been verified, and whose chunks are in the cache or on their way.
 */
record ChunkedInstaller(ChunkIndex index, ChunkCache chunks, ChunkDownloads downloads)
    implements AutoCloseable {
  private static final int BUFFER_BYTES = 1 << 20;
  private static final int CHUNKS_IN_A_BATCH = 16;
  private static final int BATCHES_AHEAD = 8;
  private static final Executor READERS = Executors.newWorkStealingPool();

  /**
   * The chunks cannot be had or used. That is no fault of the installer, which can be had whole.
   */
  static final class Unusable extends RuntimeException {
    Unusable(Throwable cause) {
      super(cause.getMessage(), cause);
    }
  }

  /** Checks every chunk now. Otherwise each is checked just before it is unpacked. */
  void check() throws IOException {
    writeArchive(OutputStream.nullOutputStream());
  }

  /** Returns an installer that leaves out the chunks which the base has unpacked already. */
  ChunkedInstaller without(ChunkIndex.Shared shared) {
    BitSet skipped = shared.bits();
    List<ChunkIndex.Chunk> all = index.chunks();
    List<ChunkIndex.Chunk> rest =
        IntStream.range(0, all.size()).filter(i -> !skipped.get(i)).mapToObj(all::get).toList();
    return new ChunkedInstaller(
        new ChunkIndex(index.installer(), index.header(), index.packs(), rest, null),
        chunks,
        downloads);
  }

  /** Writes the script to run, and returns what it has to be fed. */
  Shell.Feed writeScript(Path script) throws IOException {
    Optional<String> piped = PipedScript.of(index.header());
    if (piped.isPresent()) {
      int processors = Runtime.getRuntime().availableProcessors();
      Files.writeString(script, ParallelRelocation.of(piped.get(), processors), ISO_8859_1);
      return this::writeArchive;
    }
    try (OutputStream file = new BufferedOutputStream(Files.newOutputStream(script), BUFFER_BYTES);
        OutputStream archive = OpenedInstaller.reassemble(index.header(), file)) {
      writeArchive(archive);
    } catch (IOException noRoom) {
      throw new Unusable(noRoom);
    }
    return Shell.Feed.NOTHING;
  }

  @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing newer.
  OpenedInstaller open() {
    Iterator<ChunkIndex.Chunk> rest = index.chunks().iterator();
    Enumeration<InputStream> pieces =
        new Enumeration<>() {
          @Override
          public boolean hasMoreElements() {
            return rest.hasNext();
          }

          @Override
          public InputStream nextElement() {
            List<ChunkIndex.Chunk> next = List.of(rest.next());
            return new ByteArrayInputStream(
                contentOf(downloads.arrivalOf(next).thenApply(arrived -> read(next))).get(0));
          }
        };
    return new OpenedInstaller(index.header(), new SequenceInputStream(pieces));
  }

  @Override
  public void close() {
    downloads.close();
  }

  /** Other threads decompress and check the next chunks while these are written. */
  private void writeArchive(OutputStream archive) throws IOException {
    List<ChunkIndex.Chunk> all = index.chunks();
    Deque<CompletableFuture<List<byte[]>>> ahead = new ArrayDeque<>();
    for (int next = 0; next < all.size() || !ahead.isEmpty(); ) {
      for (; next < all.size() && ahead.size() < BATCHES_AHEAD; next += CHUNKS_IN_A_BATCH) {
        List<ChunkIndex.Chunk> batch =
            all.subList(next, Math.min(next + CHUNKS_IN_A_BATCH, all.size()));
        ahead.add(downloads.arrivalOf(batch).thenApplyAsync(arrived -> read(batch), READERS));
      }
      for (byte[] content : contentOf(ahead.remove())) {
        archive.write(content);
      }
    }
  }

  private List<byte[]> read(List<ChunkIndex.Chunk> batch) {
    return batch.stream().map(chunk -> Uncheck.apply(chunks::read, chunk)).toList();
  }

  private static List<byte[]> contentOf(CompletableFuture<List<byte[]>> batch) {
    try {
      return batch.join();
    } catch (CompletionException e) {
      // Besides a wrong digest, the cause can be a zstd library that no folder allows to load.
      throw new Unusable(ExceptionUtils.getRootCause(e));
    }
  }
}
