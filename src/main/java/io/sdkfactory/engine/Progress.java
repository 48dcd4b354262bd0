package io.sdkfactory.engine;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * How far the current step has come. The counts are 0 until they are known.
 *
 * @param secondsLeft an estimate for the whole build, where earlier builds allow one
 */
public record Progress(
    int tasksDone,
    int tasksTotal,
    @Nullable SstateUse sstate,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Long secondsLeft) {
  public static final Progress NONE = new Progress(0, 0, null);

  public Progress(int tasksDone, int tasksTotal, @Nullable SstateUse sstate) {
    this(tasksDone, tasksTotal, sstate, null);
  }

  public Progress withSecondsLeft(@Nullable Long seconds) {
    return new Progress(tasksDone, tasksTotal, sstate, seconds);
  }

  /**
   * Takes the later counts, but keeps whichever sstate figures cover more objects. The build step
   * no longer counts as wanted what the fetch step took from a mirror.
   */
  public Progress then(Progress later) {
    boolean keep =
        sstate != null && (later.sstate == null || later.sstate.wanted() < sstate.wanted());
    return new Progress(later.tasksDone, later.tasksTotal, keep ? sstate : later.sstate);
  }

  /** How many of the cached results that BitBake wanted it found. */
  public record SstateUse(int wanted, int found, int percent) {}
}
