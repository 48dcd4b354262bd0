package io.sdkfactory.access;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** An API token, without its secret. */
public record Token(
    String id,
    String name,
    Role role,
    @Schema(implementation = String[].class) Scope projects,
    Instant createdAt,
    @Nullable Instant expiresAt,
    @Nullable Instant revokedAt) {

  /** One of active, expired and revoked. */
  @JsonProperty
  public String status() {
    if (revokedAt != null) {
      return "revoked";
    }
    return expiresAt != null && expiresAt.isBefore(Instant.now()) ? "expired" : "active";
  }
}
