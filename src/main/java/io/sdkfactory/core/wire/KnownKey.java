package io.sdkfactory.core.wire;

import com.fasterxml.jackson.annotation.JsonValue;
import java.time.Instant;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * One of the installation's keys, as anyone may know it.
 *
 * @param vouchedBy the predecessor that has certified it
 */
@Schema(name = "PublicKey")
public record KnownKey(
    String fingerprint,
    Status status,
    Instant createdAt,
    @Nullable String vouchedBy,
    @Nullable Instant revokedAt,
    @Nullable String revocationReason,
    String armored) {

  /** Whether a key is in use. A retired key no longer signs, but its signatures stay good. */
  @Schema(name = "KeyStatus")
  public enum Status {
    ACTIVE,
    RETIRED,
    REVOKED;

    @JsonValue
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
