package io.sdkfactory.platform.blobs;

import io.sdkfactory.core.Digest;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** When a stored file is next read back, and what was wrong with it the last time. */
@Entity
@Table(name = "blob_check")
class CheckRow {
  @Id String digest;
  long bytes;
  Instant dueAt;

  /** False from when a check is asked for, or starts, until it ends. */
  boolean done;

  @Nullable String damage;

  CheckRow() {}

  CheckRow(Blob blob, Instant now) {
    digest = blob.digest().hex();
    bytes = blob.size();
    dueAt = now;
  }

  Blob toBlob() {
    return new Blob(new Digest(digest), bytes);
  }
}
