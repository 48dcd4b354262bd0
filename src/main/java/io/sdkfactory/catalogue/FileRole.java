package io.sdkfactory.catalogue;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a published file is. */
public enum FileRole {
  INSTALLER,
  ENVIRONMENT_SETUP,
  HOST_MANIFEST,
  TARGET_MANIFEST,
  IMAGE,
  LICENSE_MANIFEST,
  LICENSE_TEXTS,
  SOURCES,
  SCRIPT_INVENTORY,
  SBOM,
  CHECKSUMS,
  PROVENANCE,
  CONTAINER_MANIFEST;

  @JsonValue
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
