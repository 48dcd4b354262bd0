package io.sdkfactory.signing;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.io.IOException;
import java.time.Instant;
import java.util.Base64;

/** The public half of a key that this installation signs, or has signed, with. */
@Entity
@Table(name = "signing_key")
class PublicKeyRow {
  @Id String fingerprint;
  String packetsBase64;
  Instant createdAt;

  PublicKeyRow() {}

  PublicKeyRow(SigningKey key) throws IOException {
    fingerprint = key.fingerprint();
    packetsBase64 = Base64.getEncoder().encodeToString(key.publicPackets());
    createdAt = Instant.now();
  }
}
