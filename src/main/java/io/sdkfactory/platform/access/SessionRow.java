package io.sdkfactory.platform.access;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A browser's session. It belongs either to a token, and ends when that does, or to a person whom
 * an OIDC issuer signed in.
 */
@Entity
@Table(name = "web_session")
class SessionRow {
  @Id String secretSha256;
  @Nullable String tokenId;
  @Nullable String callerJson;
  Instant expiresAt;
}
