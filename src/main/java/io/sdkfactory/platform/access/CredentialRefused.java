package io.sdkfactory.platform.access;

/** A credential was given, and is no good. The message is for its holder. */
public final class CredentialRefused extends RuntimeException {
  CredentialRefused(String reason) {
    super(reason);
  }
}
