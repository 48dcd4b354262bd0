package io.sdkfactory.engine;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far the current step has come. The counts are 0 until they are known.
 *
 * @param secondsLeft an estimate for the whole build, where earlier builds allow one
 * @param warnings what resolving warned of, while it is still early enough to cancel
 */
@RecordBuilder
public record Progress(
    int tasksDone,
    int tasksTotal,
    @Nullable SstateUse sstate,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Long secondsLeft,
    @JsonSetter(nulls = Nulls.AS_EMPTY) List<String> warnings)
    implements ProgressBuilder.With {
  public static final Progress NONE = new Progress(0, 0, null);

  public Progress(int tasksDone, int tasksTotal, @Nullable SstateUse sstate) {
    this(tasksDone, tasksTotal, sstate, null, List.of());
  }

  /**
   * Takes the later counts, but keeps whichever sstate figures cover more objects. The build step
   * no longer counts as wanted what the fetch step took from a mirror.
   */
  public Progress then(Progress later) {
    boolean keep =
        sstate != null && (later.sstate == null || later.sstate.wanted() < sstate.wanted());
    return new Progress(
        later.tasksDone, later.tasksTotal, keep ? sstate : later.sstate, null, warnings);
  }

  /** How many of the cached results that BitBake wanted it found. */
  public record SstateUse(int wanted, int found, int percent) {}
}
