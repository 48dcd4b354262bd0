package io.sdkfactory.core.installer;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.sdkfactory.core.BulkInputStream;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import lombok.RequiredArgsConstructor;
import org.apache.commons.io.function.Uncheck;

/** Decodes blocks ahead of its reader, into temporary files, as one can be larger than the heap. */
@RequiredArgsConstructor
final class ParallelXzInputStream extends BulkInputStream {
  private static final XzThreads DECODERS =
      XzThreads.fitting("unxz", Payload.MAX_XZ_MEMORY_KIB * 1024L);

  private final XzBlocks blocks;
  private final Path scratch;
  // This is called while the stream waits for a block, and may throw to stop it.
  private final Runnable checkpoint;
  private final Deque<Spool> ahead = new ArrayDeque<>();
  private int nextBlock;
  private InputStream current = InputStream.nullInputStream();

  /** A block that is being decoded into a temporary file. Closing the file ends the decoding. */
  private record Spool(FileChannel file, CompletableFuture<Void> decoding) {}

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int count = current.read(buffer, offset, length);
    while (count < 0 && advance()) {
      count = current.read(buffer, offset, length);
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    try (blocks) {
      current.close();
      for (Spool spool : ahead) {
        spool.file().close();
      }
    }
  }

  private boolean advance() throws IOException {
    current.close();
    current = InputStream.nullInputStream();
    while (ahead.size() <= DECODERS.count() && nextBlock < blocks.count()) {
      ahead.addLast(start(nextBlock++));
    }
    if (ahead.isEmpty()) {
      return false;
    }
    await(ahead.getFirst().decoding());
    current =
        new BufferedInputStream(
            Channels.newInputStream(ahead.removeFirst().file().position(0)), 64 * 1024);
    return true;
  }

  private void await(CompletableFuture<Void> decoding) throws IOException {
    try {
      while (!decoding.isDone()) {
        checkpoint.run();
        decoding.copy().completeOnTimeout(null, 200, TimeUnit.MILLISECONDS).join();
      }
      decoding.join();
    } catch (CompletionException e) {
      throw new IOException(e.getCause());
    }
  }

  private Spool start(int block) throws IOException {
    FileChannel file =
        FileChannel.open(
            Files.createTempFile(scratch, "block", null), READ, WRITE, DELETE_ON_CLOSE);
    return new Spool(
        file,
        CompletableFuture.runAsync(
            () -> Uncheck.run(() -> blocks.decode(block, Channels.newOutputStream(file))),
            DECODERS.executor()));
  }
}
