package io.sdkfactory.catalogue.artifact.image;

import io.sdkfactory.core.Digest;

/** The names under which the parts of an image are attached to its SDK. */
public final class ImageFiles {
  /** The manifest, whose digest is the image's. */
  public static final String MANIFEST = "container/manifest.json";

  static final String PROVENANCE = "container/provenance.intoto.jsonl";
  static final String STATEMENT = "container/image.json";

  private ImageFiles() {}

  /**
   * Names a file that users can download beside the image: its manifest, provenance or statement,
   * or the statement's signature.
   */
  public static String evidence(String fileName) {
    return "container/" + fileName;
  }

  public static String blob(Digest digest) {
    return "oci/blobs/sha256:" + digest;
  }

  /** Names a manifest by its reference, which is {@code sha256:HEX} or one of cosign's tags. */
  public static String manifest(String reference) {
    return "oci/manifests/" + reference;
  }

  static String manifest(Digest digest) {
    return manifest("sha256:" + digest);
  }
}
