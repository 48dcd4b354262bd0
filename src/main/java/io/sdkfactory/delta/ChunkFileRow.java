package io.sdkfactory.delta;

import io.sdkfactory.store.Blob;
import io.sdkfactory.store.Digest;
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
  String digest;
  long bytes;

  ChunkFileRow() {}

  ChunkFileRow(String sdkId, String name, Blob content) {
    this.sdkId = sdkId;
    this.name = name;
    this.digest = content.digest().hex();
    this.bytes = content.size();
  }

  Blob toBlob() {
    return new Blob(new Digest(digest), bytes);
  }

  record Key(String sdkId, String name) {}
}
