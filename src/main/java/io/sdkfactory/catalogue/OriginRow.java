package io.sdkfactory.catalogue;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.UUID;

/** An origin that some SDK has. Two replicas may store one twice, which does no harm. */
@Entity
@Table(name = "origin")
class OriginRow {
  @Id String rowId = UUID.randomUUID().toString();
  String digest = "";
  String json = "";
}
