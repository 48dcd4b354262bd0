package io.sdkfactory.core.verify;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.HexFormat;
import java.util.Locale;
import org.bouncycastle.openpgp.PGPPublicKey;

/** An OpenPGP key's whole fingerprint. A shorter id can be forged, and is refused. */
public record Fingerprint(@JsonValue String hex) {
  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public Fingerprint {
    hex = hex.replace(" ", "").toUpperCase(Locale.ROOT);
    if (!hex.matches("[0-9A-F]{40}")) {
      throw new IllegalArgumentException("a key's fingerprint is 40 hexadecimal digits");
    }
  }

  public static Fingerprint of(PGPPublicKey key) {
    return new Fingerprint(HexFormat.of().formatHex(key.getFingerprint()));
  }

  @Override
  public String toString() {
    return hex;
  }
}
