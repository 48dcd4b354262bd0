package io.sdkfactory.platform.blobs;

import io.sdkfactory.core.Digest;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.io.Serializable;
import java.time.Instant;

/** One of the stored files that a larger one is made of. */
@Entity
@Table(name = "blob_part")
@IdClass(PartRow.Key.class)
class PartRow {
  @Id String whole;
  @Id int ordinal;
  BlobColumns content;
  Instant storedAt;

  PartRow() {}

  PartRow(Digest whole, int ordinal, Blob content, Instant now) {
    this.whole = whole.hex();
    this.ordinal = ordinal;
    this.content = BlobColumns.of(content);
    this.storedAt = now;
  }

  record Key(String whole, int ordinal) implements Serializable {}
}
