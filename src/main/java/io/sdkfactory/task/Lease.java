package io.sdkfactory.task;

import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Spec;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A worker's right to one attempt at a run. It lapses unless it is renewed.
 *
 * @param attempt tells this lease from every other of the same run
 * @param tries how many attempts there have been, this one included, not counting previews
 * @param isPreview whether it only resolves, to see if the run ends without a worker
 * @param subject what the task is about, such as an SDK's id; empty for a build
 * @param earlier what the attempt before left, if there was one
 */
@RecordBuilder
public record Lease(
    String runId,
    TaskKind kind,
    String subject,
    int attempt,
    int tries,
    boolean isPreview,
    Spec spec,
    Caches caches,
    boolean force,
    @Nullable String groupId,
    int faults,
    @Nullable Earlier earlier)
    implements LeaseBuilder.With {
  /** How often the infrastructure may fail a run before its builds do. */
  public static final int MAX_FAULTS = 3;

  /** How many attempts a run may take while it waits for the store or the database. */
  static final int MAX_ATTEMPTS = 12;

  /** A workspace, and what its run had resolved to, if it had come so far. */
  public record Earlier(String workspace, @Nullable Lock lock, Instant startedAt) {}

  /** Names the task in the service's log. */
  String title() {
    return kind.isQuick() ? "Task " + kind + " of " + subject : "Build " + runId;
  }

  /**
   * Names a workspace for this attempt alone, as an earlier attempt may still be working in its
   * own.
   */
  String newWorkspace() {
    return attempt == 1 ? runId : runId + "." + attempt;
  }
}
