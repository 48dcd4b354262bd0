package io.sdkfactory.platform.access;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An API token. Secrets are 256 random bits, so a plain digest keeps them safe. */
@Entity
@Table(name = "token")
class TokenRow {
  @Id String id;
  String name;
  String secretSha256;

  @Enumerated(EnumType.STRING)
  Role role;

  String projects;
  Instant createdAt;
  @Nullable Instant expiresAt;
  @Nullable Instant revokedAt;
  @Nullable String createdBy;
  @Nullable String creatorName;

  Scope scope() {
    return new Scope(Set.of(projects.split(",", -1)));
  }

  Token toToken() {
    return new Token(
        id, name, role, scope(), createdAt, expiresAt, revokedAt, creatorName, createdBy);
  }

  String callerId() {
    return "token:" + id;
  }

  Caller toCaller(Instant now) {
    requireValid(now);
    return new Caller(callerId(), name, List.of(new Grant(role, scope())), expiresAt);
  }

  void requireValid(Instant now) {
    if (revokedAt != null) {
      throw new CredentialRefused("The token " + name + " was revoked at " + revokedAt + ".");
    }
    if (expiresAt != null && !expiresAt.isAfter(now)) {
      throw new CredentialRefused("The token " + name + " expired at " + expiresAt + ".");
    }
  }
}
