package io.sdkfactory.access;

import io.sdkfactory.store.Digest;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;

/** An API token. Secrets are 256 random bits, so a plain digest keeps them safe. */
@Entity
@Table(name = "token")
class TokenRow {
  @Id String id;
  String name;
  String secretSha256;
  Instant createdAt;

  TokenRow() {}

  TokenRow(String name, String secret) {
    this.id = UUID.randomUUID().toString();
    this.name = name;
    this.secretSha256 = Digest.of(secret).hex();
    this.createdAt = Instant.now();
  }
}
