package io.sdkfactory.catalogue;

import io.sdkfactory.platform.blobs.Blob;

/** A published file and its detached signature. */
public record SdkFile(String name, FileRole role, Blob content, Blob signature) {

  /**
   * Returns the name of the signature. An environment script's gets a prefix, because installers
   * rewrite, and people source, whatever matches {@code environment-setup-*}.
   */
  public String signatureName() {
    return (role == FileRole.ENVIRONMENT_SETUP ? "signature-of-" : "") + name + ".asc";
  }
}
