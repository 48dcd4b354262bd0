package io.sdkfactory.build;

import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.Progress;
import io.sdkfactory.spec.CanonicalJson;
import io.sdkfactory.spec.Spec;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The work that one or more builds wait for. Change it only under the queue's lock. */
@Entity
@Table(name = "run")
class RunRow {
  /** That of the build that caused it. */
  @Id String id;

  @Enumerated(EnumType.STRING)
  BuildState state;

  String specJson;
  String specDigest;
  boolean forced;
  boolean channelCaches;
  @Nullable String groupId;
  @Nullable String lockJson;

  /** Set only while other runs may join this one. */
  @Nullable String inputDigest;

  String progressJson;
  boolean stopRequested;

  /** Goes up with each claim, so that an earlier holder of the lease is shut out. */
  int attempt;

  /** Attempts lost to the infrastructure: a dead worker, or a broken sandbox. */
  int faults;

  @Nullable Instant leaseExpiresAt;
  Instant createdAt;
  @Nullable Instant startedAt;

  RunRow() {}

  RunRow(BuildRow cause, Caches caches) {
    channelCaches = caches.channelsOnly();
    id = cause.id;
    specJson = cause.specJson;
    specDigest = cause.specDigest;
    forced = cause.forced;
    groupId = cause.groupId;
    createdAt = cause.createdAt;
    state = BuildState.QUEUED;
    progressJson = CanonicalJson.write(Progress.NONE);
  }

  void requeue() {
    end(BuildState.QUEUED);
    inputDigest = null;
    progressJson = CanonicalJson.write(Progress.NONE);
  }

  void end(BuildState next) {
    state = next;
    leaseExpiresAt = null;
  }

  Lease toLease() {
    Spec spec = CanonicalJson.read(specJson, Spec.class);
    return new Lease(
        id, attempt, spec, new Caches(spec.project(), channelCaches), forced, groupId, faults);
  }
}
