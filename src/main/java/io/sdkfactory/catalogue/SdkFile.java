package io.sdkfactory.catalogue;

import io.sdkfactory.store.Blob;

/** A published file and its detached signature. */
public record SdkFile(String name, FileRole role, Blob content, Blob signature) {

  /** Installers rewrite, and people source, whatever matches {@code environment-setup-*}. */
  public String signatureName() {
    return (role == FileRole.ENVIRONMENT_SETUP ? "signature-of-" : "") + name + ".asc";
  }
}
