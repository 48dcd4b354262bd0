package io.sdkfactory.build;

import io.sdkfactory.catalogue.FileRole;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.SdkFile;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.BuiltSdk;
import io.sdkfactory.evidence.ManifestSbom;
import io.sdkfactory.evidence.Provenance;
import io.sdkfactory.evidence.SignedFiles;
import io.sdkfactory.installer.ScriptInventory;
import io.sdkfactory.signing.Keys;
import io.sdkfactory.signing.SigningKey;
import io.sdkfactory.store.Blobs;
import io.sdkfactory.store.Timestamps;
import io.sdkfactory.verify.Statements;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;

/** Stores and signs what a build made. Only the files named here are ever published. */
@Singleton
final class SdkSigner {
  private final Blobs store;
  private final Keys keys;
  private final Provenance provenance;
  private final SstateKeeper sstate;

  SdkSigner(Blobs store, Keys keys, Provenance provenance, SstateKeeper sstate) {
    this.sstate = sstate;
    this.store = store;
    this.keys = keys;
    this.provenance = provenance;
  }

  Ending.Built sign(Provenance.Run run, InspectedSdk inspected) throws IOException {
    BuiltSdk built = inspected.built();
    ScriptInventory inventory = inspected.contents().inventory();
    SigningKey key = keys.current();
    SignedFiles files = new SignedFiles(store, key);
    SdkFile installer = files.add(FileRole.INSTALLER, built.installer());
    if (!installer.content().digest().equals(inventory.installer())) {
      throw BuildFailure.badOutput("the installer changed while it was being tested");
    }
    for (ScriptInventory.Script script : inventory.environmentScripts()) {
      files.add(FileRole.ENVIRONMENT_SETUP, script.path(), script.bytes());
    }
    files.add(FileRole.HOST_MANIFEST, built.hostManifest());
    files.add(FileRole.TARGET_MANIFEST, built.targetManifest());
    for (BuiltSdk.CompanionFile companion : built.companions()) {
      files.add(roleOf(companion), companion.file());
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
    files.addProvenance(Provenance.FILE_NAME, provenance.statement(run, files.all()));
    Assignment work = run.work();
    Sdk sdk =
        new Sdk(
            run.sdkId(),
            run.buildId(),
            Timestamps.now(),
            work.template().engine(),
            work.spec(),
            run.lock(),
            run.tests(),
            inspected.contents().unpackedSize(),
            work.isolation().caches().channelsOnly(),
            key.fingerprint(),
            files.all());
    return new Ending.Built(sdk, inspected.packages(), sstate.keep(work, built.sstateObjects()));
  }

  private static FileRole roleOf(BuiltSdk.CompanionFile part) {
    return switch (part.companion()) {
      case IMAGE -> FileRole.IMAGE;
      case LICENSES ->
          part.file().toString().endsWith(".manifest")
              ? FileRole.LICENSE_MANIFEST
              : FileRole.LICENSE_TEXTS;
      case SOURCES -> FileRole.SOURCES;
    };
  }
}
