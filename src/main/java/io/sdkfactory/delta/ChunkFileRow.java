package io.sdkfactory.delta;

import io.sdkfactory.store.Blob;
import io.sdkfactory.store.BlobColumns;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;

/** An SDK's index, its signature, or a pack that it names. */
@Entity
@Table(name = "chunk_file")
@IdClass(ChunkFileRow.Key.class)
class ChunkFileRow {
  @Id String sdkId;
  @Id String name;
  BlobColumns content;

  ChunkFileRow() {}

  ChunkFileRow(String sdkId, String name, Blob content) {
    this.sdkId = sdkId;
    this.name = name;
    this.content = BlobColumns.of(content);
  }

  record Key(String sdkId, String name) {}
}
