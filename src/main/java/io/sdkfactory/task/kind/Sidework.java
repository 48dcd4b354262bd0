package io.sdkfactory.task.kind;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.catalogue.artifact.chunks.ChunkCutter;
import io.sdkfactory.catalogue.artifact.libraries.SdkLibraries;
import io.sdkfactory.core.installer.ChunkIndex;
import io.sdkfactory.core.installer.Pieces;
import io.sdkfactory.core.installer.PlainCopy;
import io.sdkfactory.engine.BuiltSdk;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.settings.Settings;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Makes an SDK's chunks and reads its libraries while it is being tested, from the plain copy. Both
 * can also be done later, so no build fails for them.
 */
@Singleton
record Sidework(ChunkCutter chunks, SdkLibraries libraries, Settings settings) {
  private static final Logger LOG = Logger.getLogger(Sidework.class);
  // More would hold publication up, and several such builds at once would fill the heap.
  private static final long MOST_BYTES = 2L << 30;

  record Made(@Nullable ChunkIndex index, Map<String, Blob> libraries) {
    static final Made NOTHING = new Made(null, Map.of());
  }

  /** The work ends soon after the future is cancelled. */
  CompletableFuture<Made> start(Resolved resolved, BuiltSdk built) {
    CompletableFuture<Made> made = new CompletableFuture<>();
    Runnable checkpoint =
        () -> {
          resolved.work().throwIfStopped();
          made.getNow(Made.NOTHING);
        };
    Thread worker =
        new Thread(
            () -> {
              try {
                made.complete(make(resolved, built, checkpoint));
              } catch (IOException | RuntimeException e) {
                LOG.debugf("Left for later: %s", e);
              } finally {
                made.complete(Made.NOTHING);
              }
            },
            "sidework");
    worker.setDaemon(true);
    worker.start();
    return made;
  }

  private Made make(Resolved resolved, BuiltSdk built, Runnable checkpoint) throws IOException {
    Pieces pieces = built.pieces();
    PlainCopy copy = built.plain();
    if (pieces == null || copy == null || Files.size(copy.file()) > MOST_BYTES) {
      return Made.NOTHING;
    }
    Spec spec = resolved.work().spec();
    boolean isWhole = pieces.inherited() == 0;
    boolean cuts =
        settings.deltas() && (isWhole || chunks.hasCut(requireNonNull(resolved.lock().base())));
    return new Made(
        cuts ? chunks.indexOf(spec, resolved.lock(), pieces, copy, checkpoint).orElse(null) : null,
        isWhole ? libraries.partsOf(spec.project(), pieces, copy) : Map.of());
  }
}
