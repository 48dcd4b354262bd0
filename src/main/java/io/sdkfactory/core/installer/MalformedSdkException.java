package io.sdkfactory.core.installer;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;

/** An installer or a manifest is not what it should be. */
public final class MalformedSdkException extends IOException {
  public MalformedSdkException(String reason) {
    super(reason);
  }

  MalformedSdkException(String reason, Throwable cause) {
    super(reason + ": " + requireNonNullElse(cause.getMessage(), "it ends too early"), cause);
  }
}
