package io.sdkfactory.core.verify;

import io.sdkfactory.core.Digest;

/**
 * The service's signed statement that it made an image, with this manifest, from this installer.
 */
public record ImageStatement(Digest installer, Digest image) {
  public static final String STATEMENT = "container-image:v1";
}
