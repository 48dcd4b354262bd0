package io.sdkfactory.http.api;

import io.sdkfactory.core.Digest;
import io.sdkfactory.engine.Progress;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.task.Build;
import io.sdkfactory.task.BuildError;
import io.sdkfactory.task.BuildState;
import io.sdkfactory.task.StepStart;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A build on the wire. */
@Schema(name = "Build")
record BuildView(
    String id,
    BuildState state,
    Spec spec,
    Digest specDigest,
    @Nullable Lock lock,
    boolean force,
    String requestedBy,
    ProgressView progress,
    List<StepStart> steps,
    boolean cancelRequested,
    @Nullable String sdkId,
    boolean reused,
    @Nullable BuildError error,
    @Nullable String sharedWith,
    @Nullable String groupId,
    @Nullable String retryOf,
    @Nullable String channel,
    Build.@Nullable Reproducing reproduction,
    Instant createdAt,
    @Nullable Instant startedAt,
    @Nullable Instant finishedAt) {

  @Schema(name = "Progress")
  record ProgressView(
      @Nullable Integer queuePosition,
      int tasksDone,
      int tasksTotal,
      Progress.@Nullable SstateUse sstate,
      @Nullable Long secondsLeft,
      List<String> warnings) {}

  static BuildView of(Build build) {
    Progress progress = build.progress();
    return new BuildView(
        build.id(),
        build.state(),
        build.spec().withSecretsMasked(),
        build.spec().digest(),
        build.lock(),
        build.force(),
        build.requester().name(),
        new ProgressView(
            build.queuePosition(),
            progress.tasksDone(),
            progress.tasksTotal(),
            progress.sstate(),
            progress.secondsLeft(),
            progress.warnings()),
        build.steps(),
        build.cancelRequested(),
        build.sdkId(),
        build.reused(),
        build.error(),
        build.runId().equals(build.id()) ? null : build.runId(),
        build.groupId(),
        build.retryOf(),
        build.channel(),
        build.reproduction(),
        build.createdAt(),
        build.startedAt(),
        build.finishedAt());
  }
}
