package io.sdkfactory.build;

import io.sdkfactory.engine.Progress;
import io.sdkfactory.spec.CanonicalJson;
import io.sdkfactory.spec.Spec;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A build as stored. Change it only under its row lock. */
@Entity
@Table(name = "build")
class BuildRow {
  @Id String id;

  @Enumerated(EnumType.STRING)
  BuildState state;

  String project;
  String specJson;
  String specDigest;
  boolean forced;
  String requestedBy;
  @Nullable String retryOf;
  String progressJson;
  boolean cancelRequested;
  @Nullable String sdkId;
  boolean reused;
  @Nullable String errorJson;

  /** Goes up with each claim, so that an earlier holder of the lease is shut out. */
  int attempt;

  int lostAttempts;
  @Nullable Instant leaseExpiresAt;
  Instant createdAt;
  @Nullable Instant startedAt;
  @Nullable Instant finishedAt;

  BuildRow() {}

  BuildRow(Spec spec, boolean forced, String requestedBy) {
    this.id = UUID.randomUUID().toString();
    this.state = BuildState.QUEUED;
    this.project = spec.project();
    this.specJson = CanonicalJson.write(spec);
    this.specDigest = spec.digest().hex();
    this.forced = forced;
    this.requestedBy = requestedBy;
    this.progressJson = CanonicalJson.write(Progress.NONE);
    this.createdAt = now();
  }

  /** At the database's precision, so that a value reads back as it was written. */
  static Instant now() {
    return Instant.now().truncatedTo(ChronoUnit.MICROS);
  }

  Spec spec() {
    return CanonicalJson.read(specJson, Spec.class);
  }

  void succeed(String sdkId, boolean reused) {
    this.sdkId = sdkId;
    this.reused = reused;
    finish(BuildState.SUCCEEDED);
  }

  void fail(BuildError error) {
    errorJson = CanonicalJson.write(error);
    finish(BuildState.FAILED);
  }

  void finish(BuildState finalState) {
    state = finalState;
    finishedAt = now();
    leaseExpiresAt = null;
  }

  Build toBuild(@Nullable Integer queuePosition) {
    return new Build(
        id,
        state,
        spec(),
        forced,
        CanonicalJson.read(progressJson, Progress.class),
        queuePosition,
        cancelRequested,
        sdkId,
        reused,
        errorJson == null ? null : CanonicalJson.read(errorJson, BuildError.class),
        retryOf,
        createdAt,
        startedAt,
        finishedAt);
  }
}
