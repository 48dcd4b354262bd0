package io.sdkfactory.task;

import io.sdkfactory.core.verify.Verdict;
import io.sdkfactory.engine.Progress;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.platform.access.Caller;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One request and what became of it.
 *
 * @param lock what it resolved to, once it has
 * @param queuePosition 1 for the next build to start; null once it has started
 * @param reused whether its SDK was made for another request
 * @param runId the build whose work it waits for: itself, unless it shares another's
 */
public record Build(
    String id,
    BuildState state,
    Spec spec,
    @Nullable Lock lock,
    boolean force,
    Caller requester,
    Progress progress,
    List<StepStart> steps,
    @Nullable Integer queuePosition,
    boolean cancelRequested,
    @Nullable String sdkId,
    boolean reused,
    @Nullable BuildError error,
    String runId,
    String logId,
    @Nullable String groupId,
    @Nullable String retryOf,
    @Nullable String channel,
    Instant createdAt,
    @Nullable Instant startedAt,
    @Nullable Instant finishedAt,
    @Nullable Reproducing reproduction) {

  /**
   * The subject and result of a build that reproduces an SDK instead of publishing one.
   *
   * @param of the SDK's id; for another installation's, one that names nothing here
   */
  public record Reproducing(String of, @Nullable Verdict verdict) {}
}
