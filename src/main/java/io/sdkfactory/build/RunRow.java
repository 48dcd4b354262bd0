package io.sdkfactory.build;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.Progress;
import io.sdkfactory.spec.CanonicalJson;
import io.sdkfactory.spec.Lock;
import io.sdkfactory.spec.Spec;
import io.sdkfactory.store.Timestamps;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The work that one or more builds wait for. Change it only under the queue's lock. */
@Entity
@Table(name = "run")
class RunRow {
  /** The id of the first build that asked for it. */
  @Id String id;

  @Enumerated(EnumType.STRING)
  BuildState state;

  String project;
  String specJson;
  String specDigest;
  boolean forced;

  @Enumerated(EnumType.STRING)
  Caches.Tier caches;

  @Nullable String groupId;
  @Nullable String reproduces;
  @Nullable String imageOf;
  @Nullable String lockJson;

  /** The digest of the resolved inputs. It is set only while other runs may join this one. */
  @Nullable String inputDigest;

  String progressJson;

  /** The steps entered since the work last began, one {@link StepStart} on each line. */
  String steps = "";

  boolean stopRequested;

  /** Goes up with each claim, so that an earlier holder of the lease is shut out. */
  int attempt;

  /** Whether a preview has found that it has something to build. */
  boolean needsWorker;

  /** How many of its attempts were such previews. They count against no limit. */
  int previews;

  /** Attempts lost to a dead worker or a broken sandbox, with no progress between them. */
  int faults;

  /** The furthest {@link #position} at which an attempt was lost. */
  long furthestFault;

  @Nullable Instant leaseExpiresAt;

  /** Whether its last worker gave the lease up, rather than died. */
  boolean released;

  /** The id of the current workspace. Those of earlier attempts are removed. */
  @Nullable String workspace;

  Instant createdAt;
  @Nullable Instant startedAt;

  /** When a worker last took it. A preview does not count. */
  @Nullable Instant turnAt;

  RunRow() {}

  RunRow(BuildRow cause, Caches caches) {
    this.caches = caches.tier();
    id = cause.id;
    project = cause.project;
    specJson = cause.specJson;
    specDigest = cause.specDigest;
    forced = cause.forced;
    groupId = cause.groupId;
    reproduces = cause.reproduces;
    imageOf = cause.imageOf;
    createdAt = cause.createdAt;
    state = BuildState.QUEUED;
    progressJson = CanonicalJson.write(Progress.NONE);
  }

  void enter(BuildState step) {
    if (step != state || steps.isEmpty()) {
      steps += new StepStart(step, Timestamps.now()).toLine();
    }
    state = step;
  }

  void record(Progress progress) {
    progressJson = CanonicalJson.write(progress);
    if (position() > furthestFault) {
      faults = 0;
    }
  }

  void countFault() {
    faults++;
    furthestFault = Math.max(furthestFault, position());
  }

  /** Returns a number that grows with each step, and with each task within a step. */
  @SuppressWarnings("EnumOrdinal")
  private long position() {
    return ((long) state.ordinal() << 32)
        + CanonicalJson.read(progressJson, Progress.class).tasksDone();
  }

  /** Resumes a run that had stopped because another run was making the same SDK. */
  void revive() {
    stopRequested = false;
    if (leaseExpiresAt == null) {
      requeue();
    }
  }

  Duration timeInStep() {
    List<StepStart> entered = StepStart.parseAll(steps);
    return Duration.between(entered.get(entered.size() - 1).startedAt(), Instant.now());
  }

  void requeue() {
    steps = "";
    end(BuildState.QUEUED);
    inputDigest = null;
    progressJson = CanonicalJson.write(Progress.NONE);
  }

  /** Puts the run back in its place in the queue, as if it had never started. */
  void waitForWorker() {
    requeue();
    startedAt = null;
    lockJson = null;
    needsWorker = true;
    previews++;
  }

  void end(BuildState next) {
    state = next;
    leaseExpiresAt = null;
    workspace = null;
  }

  /**
   * Gives up the lease but keeps the work done so far, for whoever claims the run after the pause.
   */
  void release(Duration pause) {
    released = true;
    leaseExpiresAt = Timestamps.now().plus(pause);
  }

  /** Tells whether the run has reached the build step, whose job is worth attaching to. */
  boolean isUnderWay() {
    return workspace != null && state.compareTo(BuildState.BUILDING) >= 0;
  }

  Lease toLease(boolean isPreview) {
    Spec spec = CanonicalJson.read(specJson, Spec.class);
    return new Lease(
        id,
        attempt,
        attempt - previews,
        isPreview,
        spec,
        new Caches(spec.project(), caches),
        forced,
        groupId,
        reproduces,
        imageOf,
        faults,
        workspace == null
            ? null
            : new Lease.Earlier(
                workspace,
                lockJson == null ? null : CanonicalJson.read(lockJson, Lock.class),
                requireNonNull(startedAt)));
  }
}
