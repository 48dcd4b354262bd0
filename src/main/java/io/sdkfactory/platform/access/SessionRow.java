package io.sdkfactory.platform.access;

import io.sdkfactory.core.Digest;
import io.sdkfactory.engine.spec.CanonicalJson;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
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

  SessionRow() {}

  SessionRow(
      String secret,
      @Nullable String tokenId,
      @Nullable Caller caller,
      Duration lifetime,
      Instant now) {
    this.secretSha256 = Digest.of(secret).hex();
    this.tokenId = tokenId;
    this.callerJson = caller == null ? null : CanonicalJson.write(caller);
    this.expiresAt = now.plus(lifetime);
  }
}
