package io.sdkfactory.attachment;

import io.sdkfactory.store.Blob;
import io.sdkfactory.store.BlobColumns;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;

@Entity
@Table(name = "sdk_attachment")
@IdClass(AttachmentRow.Key.class)
class AttachmentRow {
  @Id String sdkId;
  @Id String name;
  BlobColumns content;

  AttachmentRow() {}

  AttachmentRow(String sdkId, String name, Blob content) {
    this.sdkId = sdkId;
    this.name = name;
    this.content = BlobColumns.of(content);
  }

  record Key(String sdkId, String name) {}
}
