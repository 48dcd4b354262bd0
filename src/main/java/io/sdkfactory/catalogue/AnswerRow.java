package io.sdkfactory.catalogue;

import io.sdkfactory.core.Digest;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.time.Instant;

/** Records that an SDK answers a spec: either the SDK's own spec, or one whose build reused it. */
@Entity
@Table(name = "sdk_spec")
@IdClass(AnswerRow.Key.class)
class AnswerRow {
  @Id String specDigest;
  @Id String sdkId;
  Instant sdkCreatedAt;

  AnswerRow() {}

  AnswerRow(Digest specDigest, SdkRow sdk) {
    this.specDigest = specDigest.hex();
    sdkId = sdk.id;
    sdkCreatedAt = sdk.createdAt;
  }

  record Key(String specDigest, String sdkId) {}
}
