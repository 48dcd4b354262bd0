package io.sdkfactory.engine.sandbox.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.engine.sandbox.EgressProxy;
import io.sdkfactory.engine.sandbox.Job;
import io.sdkfactory.engine.sandbox.JobFolder;
import io.sdkfactory.engine.sandbox.JobRun;
import io.sdkfactory.engine.sandbox.JobUser;
import io.sdkfactory.engine.sandbox.Limits;
import io.sdkfactory.engine.sandbox.Mount;
import io.sdkfactory.engine.sandbox.Outcome;
import io.sdkfactory.platform.settings.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One job's container. It is detached, so that it does not end with the service. */
final class Container implements JobRun.Handle {
  // Rootless Podman may first have to copy the whole image for the user's ids.
  private static final Duration TIME_TO_START = Duration.ofMinutes(30);

  private final ContainerEngine engine;
  private final Job job;
  private final Consumer<String> console;
  private final Settings.SandboxSettings settings;
  private final Path scripts;
  private final JobUser user;
  private final Limits limits;
  private final DeathWatch deathWatch;
  private @Nullable ControlFolder control;
  private @Nullable Process waiter;

  Container(
      ContainerEngine engine,
      Job job,
      Consumer<String> console,
      Settings settings,
      JobUser user,
      Limits limits) {
    this.engine = engine;
    this.job = job;
    this.console = console;
    this.settings = settings.sandbox();
    this.scripts = settings.home().resolve("containers");
    this.user = user;
    this.limits = limits;
    this.deathWatch = new DeathWatch(() -> engine.hasNoProcess(job.name()));
  }

  @Override
  public void start() throws IOException {
    control = new ControlFolder(job.folder());
    List<Mount> ownMounts =
        new ArrayList<>(control.fill(scripts, user, job.networked() ? relayedPorts() : Map.of()));
    ownMounts.add(Mount.readWrite(job.folder().console(), JobFolder.CONSOLE_IN_JOBS));
    if (hasOwnBridge()) {
      engine.createBridge(job.name(), RunArguments.label(job.owner()));
    }
    // This comes after the bridge is made, as that gives the host one more address to close.
    List<String> fence =
        isRouted() && settings.fence()
            ? Fence.arguments(settings, user, engine.facts())
            : List.of();
    List<String> arguments =
        new RunArguments(
                engine.facts(),
                user,
                limits,
                isRouted(),
                fence,
                settings.securityOptions().orElse(List.of()))
            .of(job, ownMounts);
    ProcessBuilder run = engine.command().with(arguments).directory(control.scratch());
    engine.command().require(run, TIME_TO_START).complaint().lines().forEach(console);
  }

  @Override
  public Optional<Outcome> ending() throws IOException {
    if (waiter == null) {
      waiter =
          engine
              .command()
              .with(List.of("wait", job.name()))
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
    }
    if (waiter.isAlive()) {
      return deathWatch.isDead() && waiter.isAlive()
          ? Optional.of(new Outcome.Killed())
          : Optional.empty();
    }
    String status = new String(waiter.getInputStream().readAllBytes(), UTF_8).strip();
    if (status.matches("[1-9][0-9]{0,2}") || (status.equals("0") && saidGoodbye())) {
      return Optional.of(new Outcome.Exited(Integer.parseInt(status)));
    }
    // The waiting may have been ended, say by the signal that is stopping the service.
    if (engine.isRunning(job.name())) {
      waiter = null;
      return Optional.empty();
    }
    return Optional.of(new Outcome.Killed());
  }

  @Override
  public void remove() throws IOException {
    try (ControlFolder unused = control) {
      engine.remove(job.name());
      if (hasOwnBridge()) {
        engine.command().ask(List.of("network", "rm", job.name()));
      }
    }
  }

  /** Stops waiting for the container, and leaves it running. */
  void stopWaiting() {
    if (waiter != null) {
      waiter.destroyForcibly();
    }
  }

  /**
   * Whether the console ends with the NUL that marks a proper end. After the host has restarted, an
   * engine can report status 0 for a job that never ended.
   */
  private boolean saidGoodbye() throws IOException {
    try (FileChannel written = FileChannel.open(job.folder().console())) {
      ByteBuffer last = ByteBuffer.allocate(1);
      return written.size() > 1 && written.read(last, written.size() - 1) == 1 && last.get(0) == 0;
    }
  }

  private boolean isRouted() {
    return job.networked() && settings.egressProxy().isEmpty();
  }

  private boolean hasOwnBridge() {
    return isRouted() && engine.facts().network() == EngineFacts.Network.BRIDGE;
  }

  /** Returns the addresses to relay into the job, by their ports on the job's loopback. */
  private Map<Integer, InetSocketAddress> relayedPorts() {
    Map<Integer, InetSocketAddress> ports = new HashMap<>();
    for (int port : settings.hostPorts().orElse(List.of())) {
      ports.put(port, new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
    }
    EgressProxy.of(settings)
        .ifPresent(proxy -> ports.put(EgressProxy.PORT_IN_JOBS, proxy.address()));
    return ports;
  }
}
