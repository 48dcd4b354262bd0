package io.sdkfactory.platform.database;

import io.sdkfactory.core.Digest;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "kept_answer")
class KeptAnswerRow {
  @Id String keyDigest;
  String requestDigest;
  Instant createdAt;
  int status;
  @Nullable String location;
  String bodyJson;

  KeptAnswerRow() {}

  KeptAnswerRow(Digest key, KeptAnswers.Answer answer, Instant now) {
    keyDigest = key.hex();
    requestDigest = answer.request().hex();
    createdAt = now;
    status = answer.status();
    location = answer.location();
    bodyJson = answer.json();
  }

  KeptAnswers.Answer toAnswer() {
    return new KeptAnswers.Answer(new Digest(requestDigest), status, location, bodyJson);
  }
}
