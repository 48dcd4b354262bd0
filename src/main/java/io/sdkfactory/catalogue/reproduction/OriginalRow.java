package io.sdkfactory.catalogue.reproduction;

import io.sdkfactory.engine.spec.CanonicalJson;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;

/** Another installation's SDK. */
@Entity
@Table(name = "foreign_sdk")
class OriginalRow {
  @Id String id;
  String originalJson;

  /** The digest of the SDK's file listing. It has a column so that retention keeps that file. */
  String digest;

  long bytes;
  Instant keptUntil;

  OriginalRow() {}

  OriginalRow(Original original, Instant now) {
    id = original.id();
    originalJson = CanonicalJson.write(original);
    digest = original.content().digest().hex();
    keptUntil = now.plus(Duration.ofDays(30));
    bytes = original.content().size();
  }

  Original toOriginal() {
    return CanonicalJson.read(originalJson, Original.class);
  }
}
