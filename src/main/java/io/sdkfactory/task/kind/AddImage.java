package io.sdkfactory.task.kind;

import io.sdkfactory.catalogue.Availability;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.FileRole;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.SdkFile;
import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.catalogue.artifact.image.ImageAssembler;
import io.sdkfactory.catalogue.artifact.image.ImageFiles;
import io.sdkfactory.catalogue.artifact.image.ImageSigner;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.Assignments;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.Blobs;
import io.sdkfactory.platform.signing.Keys;
import io.sdkfactory.platform.signing.SigningKey;
import io.sdkfactory.task.Attempt;
import io.sdkfactory.task.BuildState;
import io.sdkfactory.task.DiskSpace;
import io.sdkfactory.task.Ending;
import io.sdkfactory.task.Settlement;
import io.sdkfactory.task.Task;
import io.sdkfactory.task.TaskKind;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Gives a published SDK a container image. */
@Singleton
record AddImage(
    Catalogue catalogue,
    Availability availability,
    Artifacts artifacts,
    Assignments assignments,
    ImageAssembler assembler,
    ImageSigner signer,
    Blobs store,
    Keys keys,
    DiskSpace disk)
    implements Task {
  @Override
  public TaskKind kind() {
    return TaskKind.ADD_IMAGE;
  }

  @Override
  public Ending run(Attempt attempt) throws IOException {
    String sdkId = attempt.lease().subject();
    Assignments.Setting setting = attempt.begin();
    attempt.enter(BuildState.FETCHING);
    if (!availability.isAvailable(sdkId)) {
      throw BuildFailure.lockUnsatisfiable(
          "the SDK " + sdkId + " has been withdrawn or has expired");
    }
    Sdk sdk = catalogue.find(sdkId).orElseThrow();
    keyOf(sdk);
    disk.requireRoomFor(2 * sdk.installedSize());
    Assignment work = assignments.forUnpacking(sdk.spec(), setting);
    Path installer = work.workspace().product().resolve(sdk.installer().name());
    for (SdkFile file : sdk.files()) {
      if (file.role() == FileRole.INSTALLER || file.role() == FileRole.TARGET_MANIFEST) {
        store.copy(file.content(), installer.resolveSibling(file.name()));
      }
    }

    attempt.enter(BuildState.TESTING);
    ImageAssembler.Assembled image = assembler.assemble(work, installer, sdk.tests().waived());

    attempt.enter(BuildState.SIGNING);
    SigningKey key = keyOf(sdk);
    Map<String, Blob> files = signer.sign(sdk, image, attempt.lease().runId(), key);
    return new Ending.Done(
        "imaged",
        "signed a container image of SDK " + sdkId,
        run -> attach(run, sdkId, files, key));
  }

  /** An SDK keeps its first image, whose digest users may have locked. */
  private boolean attach(Settlement run, String sdkId, Map<String, Blob> files, SigningKey key) {
    if (keys.isRevoked(key.fingerprint()) || !availability.isAvailable(sdkId)) {
      return false;
    }
    if (artifacts.file(ArtifactKind.IMAGE, sdkId, ImageFiles.MANIFEST).isEmpty()) {
      artifacts.add(ArtifactKind.IMAGE, sdkId, files);
      run.audit("sdk.image-added", sdkId, "");
    }
    run.answerWith(sdkId);
    return true;
  }

  /** One key vouches for an SDK and its image, so that a revocation and its remedy reach both. */
  private SigningKey keyOf(Sdk sdk) {
    SigningKey key = keys.current();
    if (!key.fingerprint().equals(sdk.keyFingerprint())) {
      throw new BuildFailure(
          FailureCode.SIGNING_KEY_UNAVAILABLE,
          "The SDK was signed by the earlier key " + sdk.keyFingerprint(),
          "Ask the operator to sign it again with the present key, then retry.");
    }
    return key;
  }
}
