package io.sdkfactory.catalogue.artifact.libraries;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.catalogue.Availability;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.FileRole;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.SdkFile;
import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.catalogue.artifact.pieces.StoredPieces;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.installer.ArchiveFiles;
import io.sdkfactory.core.installer.Pieces;
import io.sdkfactory.core.installer.PlainCopy;
import io.sdkfactory.core.installer.ScriptInventory;
import io.sdkfactory.core.root.Installed;
import io.sdkfactory.core.root.Recorder;
import io.sdkfactory.core.root.Snapshot;
import io.sdkfactory.core.root.SymbolDiffs;
import io.sdkfactory.core.wire.SdkDiff;
import io.sdkfactory.core.wire.Side;
import io.sdkfactory.engine.spec.Kind;
import io.sdkfactory.platform.DataFolder;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.Blobs;
import io.sdkfactory.platform.database.ConflictException;
import jakarta.inject.Singleton;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.function.IOFunction;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Reads what an SDK's libraries offer, when that is first asked for. Each piece of an installer is
 * read once, whichever SDKs share it.
 */
@Singleton
public record SdkLibraries(
    Catalogue catalogue,
    Availability availability,
    Artifacts artifacts,
    StoredPieces pieces,
    Blobs blobs,
    DataFolder data) {

  // Decoding takes a processor and a good part of the heap, and any reader can ask for it.
  private static final Object ONE_AT_A_TIME = new Object();

  /** Returns nothing for an SDK that has gone, or in which no target's libraries can be found. */
  public Optional<Snapshot> of(Sdk sdk) throws IOException {
    Optional<String> sysroot =
        availability.isAvailable(sdk.id()) ? sysrootOf(sdk) : Optional.empty();
    if (sysroot.isEmpty()) {
      return Optional.empty();
    }
    Recorder whole = new Recorder();
    for (Blob part : new HashSet<>(partsOf(sdk, sysroot.get()))) {
      whole.add(Snapshot.read(new ByteArrayInputStream(blobs.readWhole(part))));
    }
    List<Installed> packages =
        catalogue.allPackagesOf(sdk.id()).stream()
            .filter(one -> one.side() == Side.TARGET)
            .map(one -> new Installed(one.name(), one.version(), one.architecture(), ""))
            .toList();
    return Optional.of(whole.finish(null).withPackages(packages))
        .filter(found -> !found.libraries().isEmpty());
  }

  /** Compares two SDKs, and their symbols too if both have libraries that can be read. */
  public SdkDiff diff(Sdk from, Sdk to) {
    SdkDiff diff = catalogue.diff(from, to);
    try {
      Optional<Snapshot> before = of(from);
      Optional<Snapshot> after = before.isEmpty() ? before : of(to);
      return diff.withSymbols(
          after.map(now -> SymbolDiffs.between(before.orElseThrow(), now)).orElse(null));
    } catch (IOException | ConflictException e) {
      Logger.getLogger(SdkLibraries.class)
          .warnf("Cannot compare the symbols of SDKs %s and %s: %s", from.id(), to.id(), e);
      return diff;
    }
  }

  /** Stores a snapshot of each row of pieces that no SDK of the project has had, and names all. */
  public Map<String, Blob> partsOf(String project, Pieces packed, @Nullable PlainCopy copy)
      throws IOException {
    String sysroot = packed.contents().inventory().targetSysroot().orElse("no sysroot");
    IOFunction<List<Pieces.Piece>, InputStream> archive = pieces.archiveOf(packed, copy);
    Map<String, Blob> parts = new LinkedHashMap<>();
    for (List<Pieces.Piece> run : packed.runsIn(sysroot)) {
      String name = Digest.of(run.stream().map(Pieces.Piece::plain).toList().toString()).hex();
      Optional<Blob> known = artifacts.newestServed(ArtifactKind.LIBRARIES, project, name);
      parts.put(
          name,
          known.isPresent() && blobs.keep(known.get())
              ? known.get()
              : blobs.put(scan(archive.apply(run), sysroot).compressed()));
    }
    return parts;
  }

  private Collection<Blob> partsOf(Sdk sdk, String sysroot) throws IOException {
    Map<String, Blob> parts = artifacts.files(ArtifactKind.LIBRARIES, sdk.id());
    if (!parts.isEmpty()) {
      return parts.values();
    }
    synchronized (ONE_AT_A_TIME) {
      parts = artifacts.files(ArtifactKind.LIBRARIES, sdk.id());
      if (parts.isEmpty()) {
        Optional<Pieces> packed = pieces.of(sdk.id());
        parts =
            packed.isPresent()
                ? partsOf(sdk.spec().project(), packed.get(), null)
                : Map.of("whole", wholeOf(sdk, sysroot));
        artifacts.addOrReplace(ArtifactKind.LIBRARIES, sdk.id(), parts);
      }
      return parts.values();
    }
  }

  private Blob wholeOf(Sdk sdk, String sysroot) throws IOException {
    try (InputStream installer = blobs.open(sdk.installer().content())) {
      return blobs.put(
          scan(ArchiveFiles.tarIn(installer).orElse(InputStream.nullInputStream()), sysroot)
              .compressed());
    }
  }

  private Optional<String> sysrootOf(Sdk sdk) throws IOException {
    Optional<SdkFile> script =
        sdk.files().stream().filter(file -> file.role() == FileRole.ENVIRONMENT_SETUP).findFirst();
    return script.isEmpty() || sdk.spec().kind() == Kind.EXTENSIBLE
        ? Optional.empty()
        : ScriptInventory.targetSysrootIn(
            new String(blobs.readWhole(script.get().content()), UTF_8));
  }

  private Snapshot scan(InputStream archive, String sysroot) throws IOException {
    try (InputStream buffered = new BufferedInputStream(archive, 1 << 16)) {
      return new Recorder().addArchive(buffered, "/" + sysroot + "/", data.newDraft()).finish(null);
    }
  }
}
