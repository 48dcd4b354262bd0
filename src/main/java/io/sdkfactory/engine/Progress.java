package io.sdkfactory.engine;

import org.jspecify.annotations.Nullable;

/** How far the current step has come. The counts are 0 until they are known. */
public record Progress(int tasksDone, int tasksTotal, @Nullable SstateUse sstate) {
  public static final Progress NONE = new Progress(0, 0, null);

  /** How many of the cached results that BitBake wanted it found. */
  public record SstateUse(int wanted, int found, int percent) {}
}
