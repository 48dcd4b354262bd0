package io.sdkfactory.catalogue.evidence;

import io.quarkus.arc.All;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.SdkFile;
import io.sdkfactory.catalogue.SignedArtifact;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.Blobs;
import io.sdkfactory.platform.signing.Envelope;
import io.sdkfactory.platform.signing.Keys;
import io.sdkfactory.platform.signing.SigningKey;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Signs a published SDK again with the present key. None of its files changes. */
@Singleton
public record Resigner(
    Blobs store,
    Keys keys,
    Catalogue catalogue,
    Artifacts artifacts,
    @All List<SignedArtifact> signed) {

  public Sdk resign(Sdk sdk, Caller by) throws IOException {
    SigningKey key = keys.current();
    if (key.fingerprint().equals(sdk.keyFingerprint())) {
      return sdk;
    }
    SignedFiles files = new SignedFiles(store, key);
    for (SdkFile file : sdk.files()) {
      files.addStored(file.role(), file.name(), file.content());
    }
    // An envelope holds its own signature, so a new one goes beside the old.
    Optional<Blob> provenance = sdk.download(Provenance.FILE_NAME);
    if (provenance.isPresent()) {
      files.addProvenance(
          Provenance.FILE_NAME.replaceFirst("\\.", "." + key.fingerprint() + "."),
          Envelope.payloadOf(store.readWhole(provenance.get())));
    }
    // Artifacts come first, so that a repeat finishes the work if the service dies in between.
    for (SignedArtifact artifact : signed) {
      artifacts.addOrReplace(artifact.kind(), sdk.id(), artifact.signAgain(sdk, key));
    }
    return catalogue.replaceSignatures(sdk.id(), key.fingerprint(), files.all(), by);
  }
}
