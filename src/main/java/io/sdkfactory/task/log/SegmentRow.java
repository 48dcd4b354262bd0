package io.sdkfactory.task.log;

import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.BlobColumns;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.time.Instant;

/** A stretch of a log, in the store. */
@Entity
@Table(name = "log_segment")
@IdClass(SegmentRow.Key.class)
class SegmentRow {
  @Id String logId;
  @Id long startByte;
  BlobColumns content;
  Instant writtenAt;

  SegmentRow() {}

  SegmentRow(String logId, long startByte, Blob content, Instant now) {
    this.logId = logId;
    this.startByte = startByte;
    this.content = BlobColumns.of(content);
    this.writtenAt = now;
  }

  record Key(String logId, long startByte) {}
}
