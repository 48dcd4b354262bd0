package io.sdkfactory.refresh;

import io.sdkfactory.store.Blob;
import io.sdkfactory.store.BlobColumns;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;

@Entity
@Table(name = "feed_file")
@IdClass(FeedFileRow.Key.class)
class FeedFileRow {
  @Id String channel;
  @Id String path;
  BlobColumns content;

  FeedFileRow() {}

  FeedFileRow(String channel, String path, Blob content) {
    this.channel = channel;
    this.path = path;
    this.content = BlobColumns.of(content);
  }

  record Key(String channel, String path) {}
}
