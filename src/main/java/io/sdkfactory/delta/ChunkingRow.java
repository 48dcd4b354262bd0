package io.sdkfactory.delta;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Records that chunking an SDK has begun under one key. It has finished when no retry is due. */
@Entity
@Table(name = "chunking")
class ChunkingRow {
  @Id String sdkId;
  String keyFingerprint;
  int attempts;
  @Nullable Instant retryAt;

  ChunkingRow() {}

  ChunkingRow(String sdkId, String keyFingerprint) {
    this.sdkId = sdkId;
    this.keyFingerprint = keyFingerprint;
  }
}
