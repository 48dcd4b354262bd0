package io.sdkfactory.task;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.sdkfactory.core.verify.Verdict;
import io.sdkfactory.engine.Progress;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.platform.access.Caller;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One request as stored. Until it has a final state of its own, it has its run's. */
@Entity
@Table(name = "build")
class BuildRow {
  @Id String id;

  /** The run that does the work. It is null if a published SDK answered the request at once. */
  @ManyToOne @Nullable RunRow run;

  /**
   * The id of the build's first run. Joining another run leaves it alone, so log offsets stay
   * valid.
   */
  String logId;

  @Enumerated(EnumType.STRING)
  @Nullable BuildState finalState;

  String project;
  String specJson;
  String specDigest;
  boolean forced;
  String requestedBy;
  String requesterName;
  @Nullable String groupId;
  @Nullable String retryOf;
  @Nullable String channel;

  @Enumerated(EnumType.STRING)
  TaskKind kind = TaskKind.BUILD;

  String subject = "";

  @Enumerated(EnumType.STRING)
  @Nullable Verdict verdict;

  @Nullable Instant resolvedAsOf;
  boolean cancelRequested;
  @Nullable String sdkId;
  boolean reused;
  @Nullable String errorJson;
  Instant createdAt;
  @Nullable Instant finishedAt;

  BuildRow() {}

  BuildRow(Spec spec, boolean forced, Caller requester, @Nullable String groupId, Instant now) {
    this.id = UUID.randomUUID().toString();
    this.logId = id;
    this.project = spec.project();
    this.specJson = CanonicalJson.write(spec);
    this.specDigest = spec.digest().hex();
    this.forced = forced;
    this.requestedBy = requester.id();
    this.requesterName = requester.name();
    this.groupId = groupId;
    this.createdAt = now;
  }

  BuildRow about(TaskKind kind, String subject) {
    this.kind = kind;
    this.subject = subject;
    return this;
  }

  Spec spec() {
    return CanonicalJson.read(specJson, Spec.class);
  }

  /** Returns the caller who made the request, without their grants. */
  Caller requester() {
    return new Caller(requestedBy, requesterName, List.of());
  }

  /** Tells whether this build can wait for the same run as an equal request. */
  boolean mayShare() {
    return groupId == null && kind == TaskKind.BUILD;
  }

  BuildState state() {
    return finalState != null ? finalState : requireNonNull(run).state;
  }

  void succeed(String sdkId, boolean reused, Instant now) {
    this.sdkId = sdkId;
    this.reused = reused;
    finish(BuildState.SUCCEEDED, now);
  }

  void fail(BuildError error, Instant now) {
    errorJson = CanonicalJson.write(error);
    finish(BuildState.FAILED, now);
  }

  void finish(BuildState state, Instant now) {
    finalState = state;
    finishedAt = now;
  }

  /** Returns the event that tells the build's channel of its end, if the build has a channel. */
  Optional<BuildEnded> ending() {
    return Optional.ofNullable(channel)
        .map(
            name ->
                new BuildEnded(name, toBuild(null), requireNonNullElse(resolvedAsOf, createdAt)));
  }

  private Progress progress() {
    Progress progress =
        run == null ? Progress.NONE : CanonicalJson.read(run.progressJson, Progress.class);
    return finalState == null ? progress : progress.withSecondsLeft(null);
  }

  Build toBuild(@Nullable Integer queuePosition) {
    return new Build(
        id,
        state(),
        spec(),
        run == null || run.lockJson == null ? null : CanonicalJson.read(run.lockJson, Lock.class),
        forced,
        requester(),
        progress(),
        run == null ? List.of() : StepStart.parseAll(run.steps),
        queuePosition,
        cancelRequested,
        sdkId,
        reused,
        errorJson == null ? null : CanonicalJson.read(errorJson, BuildError.class),
        run == null ? id : run.id,
        logId,
        groupId,
        retryOf,
        channel,
        createdAt,
        run == null ? null : run.startedAt,
        finishedAt,
        kind == TaskKind.REPRODUCE ? new Build.Reproducing(subject, verdict) : null);
  }
}
