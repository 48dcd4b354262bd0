package io.sdkfactory.catalogue;

import io.sdkfactory.store.Blob;
import io.sdkfactory.store.BlobColumns;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;

/** One sstate object that an eSDK may ask its mirror for. Its path starts with the mirror's. */
@Entity
@Table(name = "sstate_object")
@IdClass(SstateRow.Key.class)
class SstateRow {
  @Id String path;
  @Id String sdkId;
  BlobColumns content;

  SstateRow() {}

  SstateRow(String sdkId, String path, Blob content) {
    this.sdkId = sdkId;
    this.path = path;
    this.content = BlobColumns.of(content);
  }

  record Key(String path, String sdkId) {}
}
