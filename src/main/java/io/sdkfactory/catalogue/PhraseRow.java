package io.sdkfactory.catalogue;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.UUID;

/** A search text that some SDK has. Two replicas may store one twice, which does no harm. */
@Entity
@Table(name = "search_phrase")
class PhraseRow {
  @Id String id;
  String words;

  PhraseRow() {}

  PhraseRow(String words) {
    this.id = UUID.randomUUID().toString();
    this.words = words;
  }
}
