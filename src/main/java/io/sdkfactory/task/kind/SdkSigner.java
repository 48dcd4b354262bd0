package io.sdkfactory.task.kind;

import io.sdkfactory.catalogue.FileRole;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.SdkBuilder;
import io.sdkfactory.catalogue.SdkFile;
import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.chunks.ChunkCutter;
import io.sdkfactory.catalogue.artifact.debug.DebugFiles;
import io.sdkfactory.catalogue.artifact.image.ImageAssembler;
import io.sdkfactory.catalogue.artifact.image.ImageSigner;
import io.sdkfactory.catalogue.artifact.packagefeed.PackageFeeds;
import io.sdkfactory.catalogue.artifact.pieces.StoredPieces;
import io.sdkfactory.catalogue.evidence.ManifestSbom;
import io.sdkfactory.catalogue.evidence.Provenance;
import io.sdkfactory.catalogue.evidence.SignedFiles;
import io.sdkfactory.core.installer.ScriptInventory;
import io.sdkfactory.core.verify.Statements;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.BuiltSdk;
import io.sdkfactory.engine.spec.Companion;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.Blobs;
import io.sdkfactory.platform.settings.Settings;
import io.sdkfactory.platform.signing.Keys;
import io.sdkfactory.platform.signing.SigningKey;
import io.sdkfactory.task.Ending;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Stores and signs what a build made. Only the files named here are ever published. */
@Singleton
record SdkSigner(
    Blobs store,
    Keys keys,
    Provenance provenance,
    SstateKeeper sstate,
    ImageSigner images,
    PackageFeeds feeds,
    StoredPieces pieces,
    ChunkCutter chunks,
    Settings settings,
    Clock clock) {

  Ending.Built sign(
      Provenance.Run run,
      InspectedSdk inspected,
      ImageAssembler.@Nullable Assembled image,
      Supplier<Sidework.Made> beside)
      throws IOException {
    BuiltSdk built = inspected.built();
    ScriptInventory inventory = inspected.contents().inventory();
    SigningKey key = keys.current();
    SignedFiles files = new SignedFiles(store, key);
    Blob content =
        built.pieces() == null
            ? store.put(built.installer())
            : pieces.putInstaller(built.installer(), built.pieces());
    SdkFile installer =
        files.addStored(FileRole.INSTALLER, built.installer().getFileName().toString(), content);
    if (!installer.content().digest().equals(inventory.installer())) {
      throw BuildFailure.badOutput("the installer changed while it was being tested");
    }
    for (ScriptInventory.Script script : inventory.environmentScripts()) {
      files.add(FileRole.ENVIRONMENT_SETUP, script.path(), script.bytes());
    }
    files.add(FileRole.HOST_MANIFEST, built.hostManifest());
    files.add(FileRole.TARGET_MANIFEST, built.targetManifest());
    Map<ArtifactKind, Map<String, Blob>> artifacts = new EnumMap<>(ArtifactKind.class);
    for (BuiltSdk.CompanionFile companion : built.companions()) {
      if (companion.companion() == Companion.PACKAGE_FEED) {
        artifacts.put(
            ArtifactKind.PACKAGE_FEED,
            feeds.keep(companion.file(), key, run.work()::throwIfStopped));
      } else {
        files.add(roleOf(companion), companion.file());
      }
    }
    if (image != null) {
      // The manifest's digest is the image's, so the checksums and the provenance cover the image.
      files.add(
          FileRole.CONTAINER_MANIFEST,
          "container.manifest.json",
          store.readWhole(image.manifest()));
    }
    files.add(
        FileRole.SCRIPT_INVENTORY,
        ScriptInventory.FILE_NAME,
        Statements.write(ScriptInventory.STATEMENT, inventory));
    for (Path sbom : built.sboms()) {
      files.add(FileRole.SBOM, sbom);
    }
    if (built.sboms().isEmpty()) {
      files.add(
          FileRole.SBOM,
          ManifestSbom.FILE_NAME,
          ManifestSbom.of(run.sdkId(), installer, inspected.packages(), run.lock(), built.facts()));
    }
    files.addChecksums();
    files.addProvenance(
        Provenance.FILE_NAME, provenance.statement(run, built.sstateSources(), files.all()));
    Assignment work = run.work();
    Sdk sdk =
        SdkBuilder.builder()
            .id(run.sdkId())
            .buildId(run.buildId())
            .createdAt(clock.instant())
            .engine(work.template().engine())
            .spec(work.spec())
            .lock(run.lock())
            .tests(run.tests())
            .installedSize(inspected.contents().unpackedSize())
            .caches(work.isolation().caches().tier())
            .keyFingerprint(key.fingerprint())
            .files(files.all())
            .architecture(inventory.targetArchitecture().orElse(null))
            .build();
    if (image != null) {
      artifacts.put(ArtifactKind.IMAGE, images.sign(sdk, image, run.buildId(), key));
    }
    artifacts.put(ArtifactKind.SSTATE, sstate.keep(work, built.sstateObjects()));
    artifacts.put(ArtifactKind.PIECES, pieces.keep(built.pieces(), built.notes()));
    if (settings.debugFiles()) {
      Path unread = built.debugPackages();
      artifacts.put(
          ArtifactKind.DEBUG,
          unread == null ? Map.of() : Map.of(DebugFiles.UNREAD, store.put(unread)));
    }
    Sidework.Made made = beside.get();
    artifacts.put(ArtifactKind.LIBRARIES, made.libraries());
    if (made.index() != null) {
      artifacts.put(ArtifactKind.CHUNKS, chunks.filesOf(made.index(), key));
    }
    return new Ending.Built(sdk, inspected.packages(), artifacts);
  }

  private static FileRole roleOf(BuiltSdk.CompanionFile part) {
    return switch (part.companion()) {
      case IMAGE -> FileRole.IMAGE;
      case LICENSES ->
          part.file().toString().endsWith(".manifest")
              ? FileRole.LICENSE_MANIFEST
              : FileRole.LICENSE_TEXTS;
      case SOURCES -> FileRole.SOURCES;
      case CONTAINER, PACKAGE_FEED ->
          throw new IllegalArgumentException(part.companion() + " is attached to an SDK");
    };
  }
}
