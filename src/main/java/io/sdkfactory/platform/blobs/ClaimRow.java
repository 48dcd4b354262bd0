package io.sdkfactory.platform.blobs;

import io.sdkfactory.core.Digest;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;

/** Says that somebody has lately stored a file, and may be about to refer to it. */
@Entity
@Table(name = "blob_claim")
class ClaimRow {
  @Id String digest;
  Instant claimedAt;

  ClaimRow() {}

  ClaimRow(Digest digest, Instant now) {
    this.digest = digest.hex();
    this.claimedAt = now;
  }
}
