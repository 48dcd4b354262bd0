package io.sdkfactory.client.answers;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request for an SDK, and how far it has come. */
public record Build(
    String id,
    String state,
    SpecSummary spec,
    String requestedBy,
    Progress progress,
    @Nullable String sdkId,
    boolean reused,
    @Nullable Fault error,
    @Nullable Reproducing reproduction,
    String createdAt,
    @Nullable String finishedAt) {
  public Build {
    spec = requireNonNullElse(spec, SpecSummary.EMPTY);
    progress = requireNonNullElse(progress, new Progress(null, 0, 0, null, List.of()));
  }

  /** Its place in the queue while it waits, and its tasks once it runs. */
  public record Progress(
      @Nullable Integer queuePosition,
      long tasksDone,
      long tasksTotal,
      @Nullable Long secondsLeft,
      List<String> warnings) {}

  /** Why it failed, with the lines of its log that show it. */
  public record Fault(String code, String message, String hint, List<String> lines) {}

  /** What a rebuild has found. There is no verdict until it has ended. */
  public record Reproducing(@Nullable String verdict) {}

  /** Returns a rebuild's verdict, or null if this build has none. */
  public @Nullable String verdict() {
    return reproduction == null ? null : reproduction.verdict();
  }
}
