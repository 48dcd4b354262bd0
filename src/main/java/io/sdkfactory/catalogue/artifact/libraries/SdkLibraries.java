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
import io.sdkfactory.platform.settings.Settings;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jboss.logging.Logger;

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
    DataFolder data,
    Settings settings) {
  private static final String WHOLE = "libraries.json.gz";
  private static final Pattern SYSROOT =
      Pattern.compile("(?m)^export SDKTARGETSYSROOT=.*?/(sysroots/[\\w.+-]+)");
  // A record can take a good part of the heap.
  private static final Object ONE_AT_A_TIME = new Object();

  /** Returns the stored {@link Snapshot}, which an SDK that has gone may no longer have. */
  public Optional<Blob> fileOf(Sdk sdk) throws IOException {
    Optional<Blob> stored = artifacts.file(ArtifactKind.LIBRARIES, sdk.id(), WHOLE);
    if (stored.isPresent()
        || !availability.isAvailable(sdk.id())
        || sdk.spec().kind() == Kind.EXTENSIBLE) {
      return stored;
    }
    synchronized (ONE_AT_A_TIME) {
      stored = artifacts.file(ArtifactKind.LIBRARIES, sdk.id(), WHOLE);
      return stored.isPresent() ? stored : record(sdk);
    }
  }

  /** Returns nothing for an SDK in which no target's libraries can be found. */
  public Optional<Snapshot> of(Sdk sdk) throws IOException {
    Optional<Blob> file = fileOf(sdk);
    return file.isEmpty()
        ? Optional.empty()
        : Optional.of(read(file.get())).filter(found -> !found.libraries().isEmpty());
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

  private Optional<Blob> record(Sdk sdk) throws IOException {
    Optional<String> sysroot = sysrootOf(sdk);
    if (sysroot.isEmpty()) {
      return Optional.empty();
    }
    Map<String, Blob> files = new HashMap<>();
    Recorder whole = new Recorder();
    Pieces packed = pieces.of(sdk.id()).orElse(null);
    if (packed == null) {
      whole.add(scan(blobs.open(sdk.installer().content()), sysroot.get()));
    } else {
      for (List<Pieces.Piece> run : packed.runsIn(sysroot.get())) {
        String name = Digest.of(run.toString()).hex();
        Optional<Blob> known =
            artifacts.newestServed(ArtifactKind.LIBRARIES, sdk.spec().project(), name);
        boolean isKnown = known.isPresent() && blobs.keep(known.get());
        Snapshot part =
            isKnown ? read(known.get()) : scan(pieces.openAlone(packed, run), sysroot.get());
        files.put(name, isKnown ? known.get() : blobs.put(part.compressed()));
        whole.add(part);
      }
    }
    List<Installed> packages =
        catalogue.allPackagesOf(sdk.id()).stream()
            .filter(one -> one.side() == Side.TARGET)
            .map(one -> new Installed(one.name(), one.version(), one.architecture(), ""))
            .toList();
    files.put(WHOLE, blobs.put(whole.finish(null).withPackages(packages).compressed()));
    artifacts.addOrReplace(ArtifactKind.LIBRARIES, sdk.id(), files);
    return Optional.of(files.get(WHOLE));
  }

  private Optional<String> sysrootOf(Sdk sdk) throws IOException {
    Optional<SdkFile> script =
        sdk.files().stream().filter(file -> file.role() == FileRole.ENVIRONMENT_SETUP).findFirst();
    return script.isEmpty()
        ? Optional.empty()
        : SYSROOT
            .matcher(new String(blobs.readWhole(script.get().content()), UTF_8))
            .results()
            .map(found -> found.group(1))
            .findFirst();
  }

  private Snapshot scan(InputStream installer, String sysroot) throws IOException {
    Recorder recorder = new Recorder();
    Path draft = data.newDraft();
    try (installer) {
      ArchiveFiles.forEachEntry(
          installer,
          settings.builds().maxUnpackedSize().asLongValue(),
          (entry, content) -> recorder.add(entry, content, "/" + sysroot + "/", draft));
    } finally {
      Files.deleteIfExists(draft);
    }
    return recorder.finish(null);
  }

  private Snapshot read(Blob file) throws IOException {
    return Snapshot.read(new ByteArrayInputStream(blobs.readWhole(file)));
  }
}
