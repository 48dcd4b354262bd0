package io.sdkfactory.catalogue;

import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.signing.SigningKey;
import java.io.IOException;
import java.util.Map;

/**
 * A kind of artifact that holds signatures. Every bean of this type is asked when a key changes.
 */
public interface SignedArtifact {
  ArtifactKind kind();

  /** Returns the files that a new key changes, or none if the SDK lacks this artifact. */
  Map<String, Blob> signAgain(Sdk sdk, SigningKey key) throws IOException;
}
