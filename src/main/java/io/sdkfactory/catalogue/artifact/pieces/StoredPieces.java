package io.sdkfactory.catalogue.artifact.pieces;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.installer.Compression;
import io.sdkfactory.core.installer.InstallerPacker;
import io.sdkfactory.core.installer.Pieces;
import io.sdkfactory.core.installer.Pieces.Piece;
import io.sdkfactory.engine.Base;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.Blobs;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stores packed installers a piece at a time, and offers those pieces to the next. */
@Singleton
public record StoredPieces(Artifacts artifacts, Blobs blobs) {
  /** Returns nothing for an installer that the service did not pack, or whose list is damaged. */
  public Optional<Pieces> of(String sdkId) throws IOException {
    Optional<Blob> list = artifacts.file(ArtifactKind.PIECES, sdkId, Pieces.FILE_NAME);
    return list.isPresent() && blobs.keep(list.get())
        ? Optional.of(Json.MAPPER.readValue(blobs.readWhole(list.get()), Pieces.class))
        : Optional.empty();
  }

  public List<String> neighboursOf(Spec spec, Lock lock) {
    return artifacts.neighbours(ArtifactKind.PIECES, Pieces.FILE_NAME, spec, lock);
  }

  public InstallerPacker.Stock stockOf(List<String> sdkIds, Compression compression)
      throws IOException {
    Map<Digest, Piece> known = new HashMap<>();
    for (String id : sdkIds) {
      of(id)
          .filter(pieces -> pieces.compression() == compression)
          .ifPresent(pieces -> pieces.all().forEach(piece -> known.put(piece.plain(), piece)));
    }
    return new InstallerPacker.Stock() {
      @Override
      public Optional<Piece> find(Digest plain) throws IOException {
        Piece piece = known.get(plain);
        return piece != null && blobs.keep(blobOf(piece)) ? Optional.of(piece) : Optional.empty();
      }

      @Override
      public InputStream open(Piece piece) throws IOException {
        return blobs.open(List.of(blobOf(piece)), 0);
      }
    };
  }

  /** Stores what the store lacks of an installer. */
  public Blob putInstaller(Path installer, Pieces pieces) throws IOException {
    Blob whole = new Blob(pieces.contents().inventory().installer(), Files.size(installer));
    List<Blob> parts = new ArrayList<>(List.of(headerOf(pieces)));
    pieces.all().forEach(piece -> parts.add(blobOf(piece)));
    return blobs.putInParts(whole, parts, installer);
  }

  /** Stores the artifact's files. */
  public Map<String, Blob> keep(@Nullable Pieces pieces, @Nullable Path notes) throws IOException {
    Map<String, Blob> files = new HashMap<>();
    if (pieces != null) {
      files.put(Pieces.FILE_NAME, blobs.put(Json.MAPPER.writeValueAsBytes(pieces)));
    }
    if (notes != null) {
      files.put(Base.NOTES, blobs.put(notes));
    }
    return files;
  }

  /** Opens some pieces as if they were the whole payload. */
  public InputStream openAlone(Pieces pieces, List<Piece> some) throws IOException {
    return blobs.open(
        Stream.concat(Stream.of(headerOf(pieces)), some.stream().map(StoredPieces::blobOf))
            .toList(),
        0);
  }

  private static Blob headerOf(Pieces pieces) {
    return new Blob(Digest.of(pieces.header().getBytes(ISO_8859_1)), pieces.header().length());
  }

  private static Blob blobOf(Piece piece) {
    return new Blob(piece.sha256(), piece.size());
  }
}
