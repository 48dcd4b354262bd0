package io.sdkfactory.platform.blobs;

import io.sdkfactory.core.Digest;
import jakarta.persistence.Embeddable;

/** A stored file, as a row refers to it. */
@Embeddable
public record BlobColumns(String digest, long bytes) {

  public static BlobColumns of(Blob blob) {
    return new BlobColumns(blob.digest().hex(), blob.size());
  }

  public Blob toBlob() {
    return new Blob(new Digest(digest), bytes);
  }
}
