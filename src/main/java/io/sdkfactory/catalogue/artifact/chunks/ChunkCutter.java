package io.sdkfactory.catalogue.artifact.chunks;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.SignedArtifact;
import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.catalogue.artifact.pieces.StoredPieces;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.installer.ChunkIndex;
import io.sdkfactory.core.installer.OpenedInstaller;
import io.sdkfactory.core.installer.Pieces;
import io.sdkfactory.core.installer.PlainCopy;
import io.sdkfactory.core.verify.Rejection;
import io.sdkfactory.core.verify.Statements;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.Blobs;
import io.sdkfactory.platform.signing.SigningKey;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.function.IOFunction;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Cuts an SDK's installer into chunks, and stores them in packs under a signed index. */
@Singleton
public record ChunkCutter(Artifacts artifacts, Blobs blobs, StoredPieces stored)
    implements SignedArtifact {
  private static final Logger LOG = Logger.getLogger(ChunkCutter.class);

  /**
   * Returns the artifact's files, or none if clients have to take the installer whole.
   *
   * @param pieces the installer's, if the service packed it. Only new ones are then decoded.
   * @param checkpoint called for each chunk; it may throw to abandon the work
   */
  public Map<String, Blob> cut(
      Sdk sdk, @Nullable Pieces pieces, SigningKey key, Runnable checkpoint) throws IOException {
    Optional<ChunkIndex> index =
        pieces == null
            ? indexOfWhole(sdk, checkpoint)
            : indexOf(sdk.spec(), sdk.lock(), pieces, null, checkpoint);
    return index.isEmpty() ? Map.of() : filesOf(index.get(), key);
  }

  /** Stores the chunks of an installer that need not be in the store yet. */
  public Optional<ChunkIndex> indexOf(
      Spec spec, Lock lock, Pieces pieces, @Nullable PlainCopy copy, Runnable checkpoint)
      throws IOException {
    Packer packer = packerFor(spec, lock, pieces.contents().unpackedSize(), checkpoint);
    if (packer == null) {
      return Optional.empty();
    }
    ChunkIndex.Shared shared = addPieces(lock, pieces, stored.archiveOf(pieces, copy), packer);
    return Optional.of(
        packer.finish(
            pieces.contents().inventory().installer(),
            OpenedInstaller.forChunks(pieces.header()),
            shared));
  }

  private Optional<ChunkIndex> indexOfWhole(Sdk sdk, Runnable checkpoint) throws IOException {
    Blob installer = sdk.installer().content();
    MessageDigest hash = Digest.newHash();
    try (InputStream whole = new DigestInputStream(blobs.open(installer), hash)) {
      Optional<OpenedInstaller> opened = OpenedInstaller.of(whole);
      Packer packer =
          opened.isEmpty()
              ? null
              : packerFor(sdk.spec(), sdk.lock(), sdk.installedSize(), checkpoint);
      if (packer == null) {
        return Optional.empty();
      }
      packer.addAll(opened.orElseThrow().archive());
      requireSound(Digest.of(hash), installer.digest());
      return Optional.of(packer.finish(installer.digest(), opened.orElseThrow().header(), null));
    }
  }

  private @Nullable Packer packerFor(
      Spec spec, Lock lock, long installedSize, Runnable checkpoint) {
    IndexMemoryBudget budget = new IndexMemoryBudget(Runtime.getRuntime().maxMemory());
    if (!budget.takeForSdk(installedSize)) {
      LOG.warnf(
          "An SDK of %d bytes is too large to chunk in this heap, so clients take its whole installer",
          installedSize);
      return null;
    }
    Packer packer = new Packer(blobs, checkpoint);
    for (String id : artifacts.neighbours(kind(), ChunkIndex.FILE_NAME, spec, lock)) {
      reuse(id, budget, packer);
    }
    return packer;
  }

  public boolean hasCut(String sdkId) {
    return artifacts.file(kind(), sdkId, ChunkIndex.FILE_NAME).isPresent();
  }

  /** Returns the chunks that a client which has installed the base can do without. */
  private ChunkIndex.@Nullable Shared addPieces(
      Lock lock, Pieces pieces, IOFunction<List<Pieces.Piece>, InputStream> archive, Packer packer)
      throws IOException {
    String sysroot = pieces.contents().inventory().targetSysroot().orElse(null);
    BitSet shared = new BitSet();
    for (int i = 0; i < pieces.all().size(); i++) {
      Pieces.Piece piece = pieces.all().get(i);
      int first = packer.count();
      if (!packer.addKnown(piece.plain())) {
        MessageDigest hash = Digest.newHash();
        try (InputStream alone = archive.apply(List.of(piece))) {
          packer.addAll(new DigestInputStream(alone, hash));
        }
        requireSound(Digest.of(hash), piece.plain());
      }
      shared.set(first, packer.count(), i < pieces.inherited() && piece.folder().equals(sysroot));
    }
    return sysroot == null || shared.isEmpty()
        ? null
        : stored
            .of(requireNonNull(lock.base()))
            .map(
                base ->
                    ChunkIndex.Shared.of(base.contents().inventory().installer(), sysroot, shared))
            .orElse(null);
  }

  private static void requireSound(Digest found, Digest wanted) throws IOException {
    if (!found.equals(wanted)) {
      throw new IOException("the stored installer is damaged");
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

  private void reuse(String sdkId, IndexMemoryBudget budget, Packer packer) {
    try {
      Optional<byte[]> document =
          artifacts
              .file(kind(), sdkId, ChunkIndex.FILE_NAME)
              .filter(index -> budget.takeForIndex(index.size()))
              .flatMap(this::readIfSound);
      if (document.isPresent()) {
        packer.reuse(
            Statements.read(ChunkIndex.STATEMENT, document.get(), ChunkIndex.class),
            stored.of(sdkId).map(Pieces::all).orElse(List.of()));
      }
    } catch (IOException | Rejection onlyCostsSpace) {
      LOG.debugf("Cannot draw on the chunks of SDK %s: %s", sdkId, onlyCostsSpace);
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

  public Map<String, Blob> filesOf(ChunkIndex index, SigningKey key) throws IOException {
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
