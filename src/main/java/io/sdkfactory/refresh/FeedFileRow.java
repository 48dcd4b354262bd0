package io.sdkfactory.refresh;

import io.sdkfactory.store.Blob;
import io.sdkfactory.store.Digest;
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
  String digest;
  long bytes;

  FeedFileRow() {}

  FeedFileRow(String channel, String path, Blob content) {
    this.channel = channel;
    this.path = path;
    this.digest = content.digest().hex();
    this.bytes = content.size();
  }

  Blob toBlob() {
    return new Blob(new Digest(digest), bytes);
  }

  record Key(String channel, String path) {}
}
