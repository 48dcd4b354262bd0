package io.sdkfactory.catalogue.artifact.chunks;

import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.SignedArtifact;
import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.installer.ChunkIndex;
import io.sdkfactory.core.installer.OpenedInstaller;
import io.sdkfactory.core.verify.Rejection;
import io.sdkfactory.core.verify.Statements;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.Blobs;
import io.sdkfactory.platform.signing.SigningKey;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jboss.logging.Logger;

/** Cuts an SDK's installer into chunks, and stores them in packs under a signed index. */
@Singleton
public record ChunkCutter(Artifacts artifacts, Blobs blobs) implements SignedArtifact {
  private static final Logger LOG = Logger.getLogger(ChunkCutter.class);

  /**
   * Returns the artifact's files, or none if clients have to take the installer whole.
   *
   * @param checkpoint called for each chunk; it may throw to abandon the work
   */
  public Map<String, Blob> cut(Sdk sdk, SigningKey key, Runnable checkpoint) throws IOException {
    IndexMemoryBudget budget = new IndexMemoryBudget(Runtime.getRuntime().maxMemory());
    if (!budget.takeForSdk(sdk.installedSize())) {
      LOG.warnf(
          "SDK %s is too large to chunk in this heap, so clients take its whole installer",
          sdk.id());
      return Map.of();
    }
    Blob installer = sdk.installer().content();
    MessageDigest hash = Digest.newHash();
    try (InputStream stored = new DigestInputStream(blobs.open(installer), hash)) {
      Optional<OpenedInstaller> opened = OpenedInstaller.of(stored);
      if (opened.isEmpty()) {
        return Map.of();
      }
      Packer packer = new Packer(blobs);
      for (Blob neighbour : artifacts.ofNeighbours(kind(), sdk.id(), ChunkIndex.FILE_NAME)) {
        if (budget.takeForIndex(neighbour.size())) {
          reuse(neighbour, packer);
        }
      }
      Chunker chunker = new Chunker(opened.get().archive());
      for (byte[] chunk = chunker.next(); chunk.length > 0; chunk = chunker.next()) {
        checkpoint.run();
        packer.add(chunk);
      }
      if (!Digest.of(hash).equals(installer.digest())) {
        throw new IOException("the stored installer is damaged");
      }
      return filesOf(packer.finish(installer.digest(), opened.get().header()), key);
    }
  }

  @Override
  public ArtifactKind kind() {
    return ArtifactKind.CHUNKS;
  }

  /** A damaged index keeps its old signature, so that clients take the installer instead. */
  @Override
  public Map<String, Blob> signAgain(Sdk sdk, SigningKey key) throws IOException {
    Optional<byte[]> index =
        artifacts.file(kind(), sdk.id(), ChunkIndex.FILE_NAME).flatMap(this::readIfSound);
    return index.isEmpty() ? Map.of() : Map.of(ChunkIndex.SIGNATURE_NAME, sign(index.get(), key));
  }

  private void reuse(Blob index, Packer packer) {
    try {
      Optional<byte[]> document = readIfSound(index);
      if (document.isPresent()) {
        packer.reuse(Statements.read(ChunkIndex.STATEMENT, document.get(), ChunkIndex.class));
      }
    } catch (IOException | Rejection onlyCostsSpace) {
      LOG.debugf("Cannot draw on the index %s: %s", index.digest(), onlyCostsSpace);
    }
  }

  private Optional<byte[]> readIfSound(Blob index) {
    try {
      return Optional.of(blobs.readWhole(index));
    } catch (IOException e) {
      LOG.warnf("Cannot read the chunk index %s: %s", index.digest(), e);
      return Optional.empty();
    }
  }

  private Map<String, Blob> filesOf(ChunkIndex index, SigningKey key) throws IOException {
    byte[] document = Statements.write(ChunkIndex.STATEMENT, index);
    Map<String, Blob> files = new HashMap<>();
    files.put(ChunkIndex.SIGNATURE_NAME, sign(document, key));
    files.put(ChunkIndex.FILE_NAME, blobs.put(document));
    index.packs().forEach(pack -> files.put(pack.fileName(), new Blob(pack.sha256(), pack.size())));
    return files;
  }

  private Blob sign(byte[] index, SigningKey key) throws IOException {
    return blobs.put(key.signStatement(new ByteArrayInputStream(index)));
  }
}
