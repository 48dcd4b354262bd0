package io.sdkfactory.delta;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** That an SDK has been taken up for chunking, under one key. With no retry due, that is over. */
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
