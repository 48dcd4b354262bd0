package io.sdkfactory.sandbox;

import com.sun.management.OperatingSystemMXBean;
import io.quarkus.runtime.configuration.MemorySize;
import io.sdkfactory.settings.Settings;
import java.lang.management.ManagementFactory;
import java.time.Duration;

/** What one job may use. */
public record Limits(int cpus, long memoryBytes, int processes, Duration time) {
  private static final long MEMORY_PER_THREAD = 2L << 30;

  /** The settings' limits, with the host shared out equally where they are silent. */
  public static Limits shareOfHost(Settings.SandboxSettings settings, int builds) {
    OperatingSystemMXBean host = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    return new Limits(
        settings.cpus().orElse(Math.max(1, host.getAvailableProcessors() / builds)),
        settings
            .memory()
            .map(MemorySize::asLongValue)
            .orElse(host.getTotalMemorySize() * 3 / 4 / builds),
        settings.processes(),
        settings.stepTimeout());
  }

  /** Build tools size themselves by the host's cores, so they have to be told this instead. */
  public int threads() {
    return (int) Math.max(1, Math.min(cpus, memoryBytes / MEMORY_PER_THREAD));
  }

  public long memoryMebibytes() {
    return memoryBytes >> 20;
  }
}
