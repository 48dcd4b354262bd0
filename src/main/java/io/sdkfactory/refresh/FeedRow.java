package io.sdkfactory.refresh;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A channel's update feed as stored. Change it only under the state lock. */
@Entity
@Table(name = "feed")
class FeedRow {
  @Id String channel;
  String wantedSdkId;
  @Nullable String sdkId;
  @Nullable String error;
  boolean pending;

  /** Goes up with each claim, so that an earlier holder of the lease is shut out. */
  int attempt;

  @Nullable Instant leaseExpiresAt;

  FeedRow() {}

  FeedRow(String channel, String wantedSdkId) {
    this.channel = channel;
    this.wantedSdkId = wantedSdkId;
  }

  Feed toFeed() {
    Feed.State settled = error == null ? Feed.State.READY : Feed.State.FAILED;
    return new Feed(pending ? Feed.State.PENDING : settled, sdkId, error);
  }
}
