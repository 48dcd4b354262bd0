package io.sdkfactory.sandbox;

import java.time.Duration;

/** What one job may use. */
public record Limits(int cpus, long memoryBytes, int processes, Duration time) {
  private static final long MEMORY_PER_THREAD = 2L << 30;

  /** Build tools size themselves by the host's cores, so they have to be told this instead. */
  public int threads() {
    return (int) Math.max(1, Math.min(cpus, memoryBytes / MEMORY_PER_THREAD));
  }

  public long memoryMebibytes() {
    return memoryBytes >> 20;
  }
}
