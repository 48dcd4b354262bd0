package io.sdkfactory.engine.sandbox;

import com.sun.management.OperatingSystemMXBean;
import io.quarkus.runtime.configuration.MemorySize;
import io.sdkfactory.platform.settings.Settings;
import java.lang.management.ManagementFactory;
import java.time.Duration;

/** What one job may use. */
public record Limits(int cpus, long memoryBytes, int processes, Duration time, long consoleBytes) {
  private static final int CLUSTER_CPUS = 8;
  private static final long CLUSTER_MEMORY = 16L << 30;
  private static final long MEMORY_PER_THREAD = 2L << 30;
  // Threads count too, and each task can start one for every CPU.
  private static final int PROCESSES_PER_CPU = 512;
  private static final int FEWEST_PROCESSES = 4096;

  /**
   * Returns the limits in the settings. Where those are silent, the workers share the host equally.
   */
  public static Limits shareOfHost(Settings settings) {
    OperatingSystemMXBean host = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    int builds = Math.max(1, settings.workers());
    return of(
        settings,
        Math.max(1, host.getAvailableProcessors() / builds),
        host.getTotalMemorySize() * 3 / 4 / builds);
  }

  /** Returns the limits in the settings, with fixed defaults, as the jobs run on other machines. */
  public static Limits onCluster(Settings settings) {
    return of(settings, CLUSTER_CPUS, CLUSTER_MEMORY);
  }

  private static Limits of(Settings all, int cpus, long memory) {
    Settings.SandboxSettings settings = all.sandbox();
    int share = settings.cpus().orElse(cpus);
    return new Limits(
        share,
        settings.memory().map(MemorySize::asLongValue).orElse(memory),
        settings.processes().orElse(Math.max(FEWEST_PROCESSES, PROCESSES_PER_CPU * share)),
        settings.stepTimeout(),
        all.builds().maxLogSize().asLongValue());
  }

  /**
   * Returns how many threads build tools should use. Left alone, they would count the host's cores.
   */
  public int threads() {
    return (int) Math.max(1, Math.min(cpus, memoryBytes / MEMORY_PER_THREAD));
  }

  public long memoryMebibytes() {
    return memoryBytes >> 20;
  }
}
