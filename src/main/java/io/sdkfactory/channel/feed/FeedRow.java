package io.sdkfactory.channel.feed;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/** A channel's update feed as stored. Change it only under the state lock. */
@Entity
@Table(name = "feed")
class FeedRow {
  @Id String channel;
  String wantedSdkId;
  @Nullable String sdkId;

  FeedRow() {}

  FeedRow(String channel, String wantedSdkId) {
    this.channel = channel;
    this.wantedSdkId = wantedSdkId;
  }
}
