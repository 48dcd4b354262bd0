package io.sdkfactory.catalogue;

import io.sdkfactory.platform.access.Caller;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.time.Instant;

@Entity
@Table(name = "sdk_hold")
@IdClass(HoldRow.Key.class)
class HoldRow {
  @Id String sdkId;
  @Id String name;
  String heldBy;
  Instant createdAt;

  HoldRow() {}

  HoldRow(String sdkId, String name, Caller by, Instant now) {
    this.sdkId = sdkId;
    this.name = name;
    this.heldBy = by.name();
    this.createdAt = now;
  }

  record Key(String sdkId, String name) {}
}
