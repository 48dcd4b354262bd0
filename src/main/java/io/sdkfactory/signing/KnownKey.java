package io.sdkfactory.signing;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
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

  /** A retired key signs no more, and its signatures stay good. */
  @Schema(name = "KeyStatus")
  public enum Status {
    @JsonProperty("active")
    ACTIVE,
    @JsonProperty("retired")
    RETIRED,
    @JsonProperty("revoked")
    REVOKED
  }
}
