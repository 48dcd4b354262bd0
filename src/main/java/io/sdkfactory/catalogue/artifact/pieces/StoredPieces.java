package io.sdkfactory.catalogue.artifact.pieces;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.installer.ArchiveFiles;
import io.sdkfactory.core.installer.Compression;
import io.sdkfactory.core.installer.InstallerPacker;
import io.sdkfactory.core.installer.Pieces;
import io.sdkfactory.core.installer.Pieces.Piece;
import io.sdkfactory.core.installer.PlainCopy;
import io.sdkfactory.engine.Base;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.Blobs;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.io.function.IOFunction;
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

  public InstallerPacker.Stock stockOf(
      List<String> sdkIds, Compression compression, Consumer<Digest> taken) throws IOException {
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
        if (piece == null || !blobs.keep(blobOf(piece))) {
          return Optional.empty();
        }
        taken.accept(plain);
        return Optional.of(piece);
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

  /** Returns what opens the part of the archive that a row of pieces holds. */
  public IOFunction<List<Piece>, InputStream> archiveOf(Pieces pieces, @Nullable PlainCopy copy)
      throws IOException {
    Map<Digest, Long> starts = copy == null ? Map.of() : copy.startsOf(pieces);
    return row -> {
      List<InputStream> parts = new ArrayList<>();
      for (Piece piece : row) {
        Long start = starts.get(piece.plain());
        parts.add(
            copy != null && start != null
                ? copy.open(start, piece.plainSize())
                : ArchiveFiles.tarIn(blobs.open(List.of(blobOf(piece)), 0)).orElseThrow());
      }
      return new SequenceInputStream(Collections.enumeration(parts));
    };
  }

  private static Blob headerOf(Pieces pieces) {
    return new Blob(Digest.of(pieces.header().getBytes(ISO_8859_1)), pieces.header().length());
  }

  private static Blob blobOf(Piece piece) {
    return new Blob(piece.sha256(), piece.size());
  }
}
