package io.sdkfactory.platform.signing;

import java.nio.file.NoSuchFileException;

/** There is no key to sign with, so nothing can be published. */
public final class KeyUnavailableException extends RuntimeException {
  KeyUnavailableException(String reason) {
    super(reason);
  }

  KeyUnavailableException(String reason, Throwable cause) {
    super(
        reason
            + ": "
            + (cause instanceof NoSuchFileException ? "there is no " : "")
            + cause.getMessage(),
        cause);
  }
}
