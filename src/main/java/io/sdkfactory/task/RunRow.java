package io.sdkfactory.task;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.Progress;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Spec;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A task as stored. Several builds can wait for one. Change it only under the queue's lock. */
@Entity
@Table(name = "run")
class RunRow {
  /** The id of the first build that asked for it, if one did. */
  @Id String id;

  @Enumerated(EnumType.STRING)
  BuildState state;

  @Enumerated(EnumType.STRING)
  TaskKind kind;

  String subject;
  String project;
  String specJson;
  String specDigest;
  boolean forced;

  @Enumerated(EnumType.STRING)
  Caches.Tier caches;

  @Nullable String groupId;
  @Nullable String lockJson;

  /** The digest of the resolved inputs. It is set only while other runs may join this one. */
  @Nullable String inputDigest;

  /** Its error if it has failed, or what a quick task has left. */
  @Nullable String outcomeJson;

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

  RunRow(TaskKind kind, String subject, Spec spec, Instant now) {
    this.kind = kind;
    this.subject = subject;
    id = UUID.randomUUID().toString();
    project = spec.project();
    specJson = CanonicalJson.write(spec);
    specDigest = spec.digest().hex();
    caches = Caches.forRequest(spec).tier();
    createdAt = now;
    state = BuildState.QUEUED;
    progressJson = CanonicalJson.write(Progress.NONE);
  }

  RunRow(BuildRow cause, Caches caches) {
    this(cause.kind, cause.subject, cause.spec(), cause.createdAt);
    if (kind == TaskKind.BUILD && cause.spec().buildsOnAnother()) {
      kind = TaskKind.DERIVE;
    }
    this.caches = caches.tier();
    id = cause.id;
    forced = cause.forced;
    groupId = cause.groupId;
  }

  /** Queues a quick task as if for the first time. Its earlier attempts count against no limit. */
  void startAnew(Spec spec, Instant now) {
    specJson = CanonicalJson.write(spec);
    specDigest = spec.digest().hex();
    createdAt = now;
    outcomeJson = null;
    previews = attempt;
    faults = 0;
    requeue();
  }

  void enter(BuildState step, Instant now) {
    if (step != state || steps.isEmpty()) {
      steps += new StepStart(step, now).toLine();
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

  Duration timeInStep(Instant now) {
    List<StepStart> entered = StepStart.parseAll(steps);
    return Duration.between(entered.get(entered.size() - 1).startedAt(), now);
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
    kind = TaskKind.BUILD;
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

  /** Tells whether the run has reached the build step, whose job is worth attaching to. */
  boolean isUnderWay() {
    return workspace != null && state.compareTo(BuildState.BUILDING) >= 0;
  }

  Lease toLease(boolean isPreview) {
    Spec spec = CanonicalJson.read(specJson, Spec.class);
    return new Lease(
        id,
        kind,
        subject,
        attempt,
        attempt - previews,
        isPreview,
        spec,
        new Caches(spec.project(), caches),
        forced,
        groupId,
        faults,
        workspace == null
            ? null
            : new Lease.Earlier(
                workspace,
                lockJson == null ? null : CanonicalJson.read(lockJson, Lock.class),
                requireNonNull(startedAt)));
  }

  QuickTasks.Status toStatus() {
    boolean hasFailed = state == BuildState.FAILED && outcomeJson != null;
    return new QuickTasks.Status(
        !state.isFinal(),
        createdAt,
        hasFailed ? null : outcomeJson,
        hasFailed ? CanonicalJson.read(requireNonNull(outcomeJson), BuildError.class) : null);
  }
}
