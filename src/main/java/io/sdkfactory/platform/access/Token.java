package io.sdkfactory.platform.access;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An API token, without its secret.
 *
 * @param createdBy the name of whoever made it, where that is on record
 * @param createdById theirs as the audit trail has it, such as {@code token:ID}
 */
public record Token(
    String id,
    String name,
    Role role,
    Scope projects,
    Instant createdAt,
    @Nullable Instant expiresAt,
    @Nullable Instant revokedAt,
    @Nullable String createdBy,
    @Nullable String createdById) {

  /** Returns {@code active}, {@code expired} or {@code revoked}. */
  @JsonProperty
  public String status() {
    if (revokedAt != null) {
      return "revoked";
    }
    return expiresAt != null && expiresAt.isBefore(Instant.now()) ? "expired" : "active";
  }
}
