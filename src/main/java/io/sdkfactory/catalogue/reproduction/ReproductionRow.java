package io.sdkfactory.catalogue.reproduction;

import io.sdkfactory.core.verify.ReproductionStatement;
import io.sdkfactory.core.verify.SignedReproduction;
import io.sdkfactory.core.verify.Verdict;
import io.sdkfactory.core.wire.Reproduction;
import io.sdkfactory.engine.spec.CanonicalJson;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;

@Entity
@Table(name = "reproduction")
class ReproductionRow {
  @Id String id;
  String originalId;
  boolean own;
  String gistJson;
  String signedJson;
  Instant createdAt;

  record Gist(
      Verdict verdict,
      String keyFingerprint,
      List<String> changedInputs,
      List<ReproductionStatement.DifferingFile> differingFiles,
      int differingCount) {}

  /** A row without its statement, which lists have no use for. */
  record Listed(String id, String originalId, boolean own, String gistJson, Instant createdAt) {
    Reproduction toReproduction() {
      Gist gist = CanonicalJson.read(gistJson, Gist.class);
      return new Reproduction(
          id,
          gist.verdict(),
          gist.keyFingerprint(),
          own,
          gist.changedInputs(),
          gist.differingFiles(),
          gist.differingCount(),
          createdAt);
    }
  }

  ReproductionRow() {}

  ReproductionRow(
      String id,
      String originalId,
      boolean own,
      SignedReproduction signed,
      SignedReproduction.Verified verified,
      Instant now) {
    ReproductionStatement.Predicate said = verified.statement().predicate();
    this.id = id;
    this.originalId = originalId;
    this.own = own;
    this.gistJson =
        CanonicalJson.write(
            new Gist(
                said.verdict(),
                verified.key().hex(),
                said.changedInputs(),
                said.differingFiles().stream().limit(Reproduction.FILES_SHOWN).toList(),
                said.differingCount()));
    this.signedJson = CanonicalJson.write(signed);
    this.createdAt = now;
  }

  Reproduction toReproduction() {
    return new Listed(id, originalId, own, gistJson, createdAt).toReproduction();
  }
}
