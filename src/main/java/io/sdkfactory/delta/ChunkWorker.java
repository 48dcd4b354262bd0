package io.sdkfactory.delta;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.build.DiskSpace;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.installer.ChunkIndex;
import io.sdkfactory.installer.OpenedInstaller;
import io.sdkfactory.settings.Settings;
import io.sdkfactory.signing.Keys;
import io.sdkfactory.store.Blob;
import io.sdkfactory.store.Blobs;
import io.sdkfactory.store.Chores;
import io.sdkfactory.store.Digest;
import io.sdkfactory.verify.Rejection;
import io.sdkfactory.verify.Statements;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jboss.logging.Logger;

/** Chunks published SDKs, one at a time, beside the queue, so that no publication waits for it. */
@Singleton
final class ChunkWorker {
  private static final Logger LOG = Logger.getLogger(ChunkWorker.class);
  private static final Duration TICK = Duration.ofSeconds(2);

  private final ChunkFiles files;
  private final Catalogue catalogue;
  private final Blobs blobs;
  private final Keys keys;
  private final DiskSpace disk;
  private volatile boolean stopping;

  ChunkWorker(ChunkFiles files, Catalogue catalogue, Blobs blobs, Keys keys, DiskSpace disk) {
    this.files = files;
    this.catalogue = catalogue;
    this.blobs = blobs;
    this.keys = keys;
    this.disk = disk;
  }

  void start(@Observes StartupEvent event, Settings settings, Chores chores) {
    if (settings.deltas() && settings.workers() > 0) {
      chores.always("chunking", TICK, this::takeOne);
    }
  }

  void stop(@Observes ShutdownEvent event) {
    stopping = true;
  }

  private void chunk(Sdk sdk) throws IOException {
    Optional<ChunkIndex> index = cut(sdk);
    files.finish(sdk.id(), index.isPresent() ? publish(index.get()) : Map.of());
    index.ifPresent(
        made -> LOG.infof("SDK %s can now be had as %d chunks", sdk.id(), made.chunks().size()));
  }

  void takeOne() throws IOException {
    Optional<Sdk> next =
        disk.allowsNewBuilds() ? files.claim().flatMap(catalogue::find) : Optional.empty();
    if (next.isPresent()) {
      try {
        chunk(next.get());
      } catch (IOException | RuntimeException e) {
        LOG.warnf(
            "Cannot chunk SDK %s, so clients take its whole installer: %s", next.get().id(), e);
      }
    }
  }

  private Optional<ChunkIndex> cut(Sdk sdk) throws IOException {
    IndexMemoryBudget budget = new IndexMemoryBudget(Runtime.getRuntime().maxMemory());
    if (!budget.takeForSdk(sdk.installedSize())) {
      LOG.warnf(
          "SDK %s is too large to chunk in this heap, so clients take its whole installer",
          sdk.id());
      return Optional.empty();
    }
    Blob installer = sdk.installer().content();
    MessageDigest hash = Digest.newHash();
    try (InputStream stored = new DigestInputStream(blobs.open(installer), hash)) {
      Optional<OpenedInstaller> opened = OpenedInstaller.of(stored);
      if (opened.isEmpty()) {
        return Optional.empty();
      }
      Packer packer = new Packer(blobs);
      for (Blob neighbour : files.neighboursOf(sdk.id())) {
        if (budget.takeForIndex(neighbour.size())) {
          reuse(neighbour, packer);
        }
      }
      Chunker chunker = new Chunker(opened.get().archive());
      for (byte[] chunk = chunker.next(); chunk.length > 0; chunk = chunker.next()) {
        if (stopping) {
          throw new IOException("the service is stopping");
        }
        packer.add(chunk);
      }
      if (!Digest.of(hash).equals(installer.digest())) {
        throw new IOException("the stored installer is damaged");
      }
      return Optional.of(packer.finish(installer.digest(), opened.get().header()));
    }
  }

  /**
   * Lets the packer reuse another SDK's chunks. An unreadable index only costs space, and is
   * skipped.
   */
  private void reuse(Blob index, Packer packer) {
    try (InputStream stored = blobs.open(index)) {
      byte[] document = stored.readAllBytes();
      if (Digest.of(document).equals(index.digest())) {
        packer.reuse(Statements.read(ChunkIndex.STATEMENT, document, ChunkIndex.class));
      }
    } catch (IOException | Rejection e) {
      LOG.debugf("Cannot draw on the index %s: %s", index.digest(), e);
    }
  }

  private Map<String, Blob> publish(ChunkIndex index) throws IOException {
    byte[] document = Statements.write(ChunkIndex.STATEMENT, index);
    Map<String, Blob> made = new HashMap<>();
    made.put(
        ChunkIndex.SIGNATURE_NAME,
        blobs.put(keys.current().signStatement(new ByteArrayInputStream(document))));
    made.put(ChunkIndex.FILE_NAME, blobs.put(document));
    index.packs().forEach(pack -> made.put(pack.fileName(), new Blob(pack.sha256(), pack.size())));
    return made;
  }
}
