package io.sdkfactory.signing;

/** There is no key to sign with, so nothing can be published. */
public final class KeyUnavailableException extends RuntimeException {
  KeyUnavailableException(String reason) {
    super(reason);
  }

  KeyUnavailableException(String reason, Throwable cause) {
    super(reason + ": " + cause, cause);
  }
}
