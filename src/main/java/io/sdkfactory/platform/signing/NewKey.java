package io.sdkfactory.platform.signing;

import java.util.Optional;

/** Where the next signing key comes from. */
public sealed interface NewKey {
  /** A new key, made in the PKCS#11 token if there is one, or else by the service. */
  record Generated() implements NewKey {}

  /** An OpenPGP secret key, armoured or not, and what unlocks it. */
  @SuppressWarnings("ArrayRecordComponent")
  record Imported(byte[] file, Optional<String> passphrase) implements NewKey {

    @Override
    public String toString() {
      return "a secret key";
    }
  }

  /** A key that the PKCS#11 token has already. */
  record InToken(String label) implements NewKey {}
}
