package io.sdkfactory.catalogue;

import io.sdkfactory.attachment.ArtifactKind;
import io.sdkfactory.signing.SigningKey;
import io.sdkfactory.store.Blob;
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
