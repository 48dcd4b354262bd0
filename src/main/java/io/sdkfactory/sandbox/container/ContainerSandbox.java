package io.sdkfactory.sandbox.container;

import static java.util.Objects.requireNonNull;

import io.sdkfactory.sandbox.ConsoleLines;
import io.sdkfactory.sandbox.EgressProxy;
import io.sdkfactory.sandbox.Job;
import io.sdkfactory.sandbox.Limits;
import io.sdkfactory.sandbox.Mount;
import io.sdkfactory.sandbox.Outcome;
import io.sdkfactory.sandbox.Sandbox;
import io.sdkfactory.sandbox.SandboxFault;
import io.sdkfactory.sandbox.StopSignal;
import io.sdkfactory.settings.Settings;
import io.sdkfactory.store.Digest;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Runs each job in a container of its own. */
@Singleton
public final class ContainerSandbox implements Sandbox {
  private static final Pattern NO_SUCH_IMAGE = Pattern.compile("(?i)no such image|image not known");
  private static final Duration POLL = Duration.ofMillis(100);
  // containers/enter keeps a job's own exit status clear of these.
  private static final int OUT_OF_PROCESSES = 123;
  private static final int OUT_OF_MEMORY = 124;
  private static final Set<Integer> ENGINE_FAILED = Set.of(125, 126, 127);
  private static final int FIRST_SIGNAL = 128;

  private final Settings.SandboxSettings settings;
  private final Path containers;
  private final JobUser user;
  private final Limits limits;
  private volatile @Nullable ContainerEngine foundEngine;

  public ContainerSandbox(Settings all) {
    settings = all.sandbox();
    containers = all.home().resolve("containers");
    user = JobUser.choose(settings.userId());
    limits = Limits.shareOfHost(settings, Math.max(1, all.builds().concurrency()));
  }

  @Override
  public Digest resolveImage(String name) {
    ContainerEngine.Answer id = engine().ask(List.of("image", "inspect", "--format={{.Id}}", name));
    if (id.succeeded()) {
      return new Digest(id.text().replaceFirst("^sha256:", ""));
    }
    if (NO_SUCH_IMAGE.matcher(id.text()).find()) {
      throw new SandboxFault(
          "The image " + name + " is not present in " + engine().executable(),
          "Run " + containers.resolve("build-images") + " as the service's user.");
    }
    throw engine().broken(id.text());
  }

  @Override
  public Outcome run(Job job, Consumer<String> console, StopSignal stop) {
    ContainerEngine engine = engine();
    String name = "sdk-factory-" + UUID.randomUUID();
    boolean routed = job.networked() && settings.egressProxy().isEmpty();
    boolean ownNetwork = routed && !engine.isPodman();
    try (ControlFolder control = new ControlFolder(job.owner())) {
      List<Mount> ownMounts =
          control.fill(containers, user, job.networked() ? relayedPorts() : Map.of());
      if (ownNetwork) {
        engine.require(List.of("network", "create", "--label=" + label(job.owner()), name));
      }
      // After that, as the new network gives the host one more address.
      List<String> fence =
          routed && settings.fence()
              ? Fence.arguments(settings, user, engine.isPodman())
              : List.of();
      List<String> arguments =
          new RunArguments(engine.isPodman(), user, limits, routed, fence).of(name, job, ownMounts);
      return watch(
          engine.command(arguments).directory(control.scratch()).redirectErrorStream(true).start(),
          name,
          console,
          stop);
    } catch (IOException e) {
      throw engine.broken(e.toString());
    } finally {
      if (ownNetwork) {
        engine.ask(List.of("network", "rm", name));
      }
    }
  }

  @Override
  public void removeJobs(String owner) {
    String filter = "--filter=label=" + label(owner);
    engine().require(List.of("ps", "--all", "--quiet", filter)).lines().forEach(this::remove);
    if (!engine().isPodman()) {
      engine().require(List.of("network", "prune", "--force", filter));
    }
    try {
      ControlFolder.removeAll(owner);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Limits limits() {
    return limits;
  }

  @Override
  public void grant(Path folder) throws IOException {
    user.own(folder);
  }

  /** By their ports on the job's loopback. */
  private Map<Integer, InetSocketAddress> relayedPorts() {
    Map<Integer, InetSocketAddress> ports = new HashMap<>();
    for (int port : settings.hostPorts().orElse(List.of())) {
      ports.put(port, new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
    }
    EgressProxy.of(settings)
        .ifPresent(proxy -> ports.put(EgressProxy.PORT_IN_JOBS, proxy.address()));
    return ports;
  }

  private Outcome watch(Process client, String name, Consumer<String> console, StopSignal stop)
      throws IOException {
    client.getOutputStream().close();
    AtomicReference<String> lastLine = new AtomicReference<>("");
    CompletableFuture<Void> output =
        CompletableFuture.runAsync(
            () -> read(client, console.andThen(lastLine::set)),
            task -> new Thread(task, name).start());
    long deadline = System.nanoTime() + limits.time().toNanos();
    Optional<Outcome> cutShort = Optional.empty();
    while (!hasEnded(client)) {
      if (stop.isRaised() || output.isCompletedExceptionally()) {
        cutShort = Optional.of(new Outcome.Stopped());
      } else if (System.nanoTime() - deadline > 0) {
        cutShort = Optional.of(new Outcome.TimedOut());
      }
      // Repeated, because the container may not have existed yet the last time round.
      cutShort.ifPresent(outcome -> remove(name));
    }
    if (client.exitValue() != 0) {
      remove(name); // The client may have died without its container.
    }
    output.join();
    return cutShort.orElseGet(() -> interpret(client.exitValue(), requireNonNull(lastLine.get())));
  }

  private Outcome interpret(int status, String lastLine) {
    if (ENGINE_FAILED.contains(status)) {
      throw engine().broken(lastLine);
    }
    if (status == OUT_OF_PROCESSES) {
      return new Outcome.OutOfProcesses();
    }
    if (status == OUT_OF_MEMORY) {
      return new Outcome.OutOfMemory();
    }
    return status >= FIRST_SIGNAL ? new Outcome.Killed() : new Outcome.Exited(status);
  }

  private void remove(String container) {
    // Podman would otherwise wait ten seconds for a polite stop.
    engine()
        .ask(
            engine().isPodman()
                ? List.of("rm", "--force", "--time=0", container)
                : List.of("rm", "--force", container));
  }

  /** Looked for until found, so that installing an engine needs no restart. */
  private ContainerEngine engine() {
    ContainerEngine engine = foundEngine;
    if (engine == null) {
      engine = ContainerEngine.find(settings.engine());
      foundEngine = engine;
    }
    return engine;
  }

  private static void read(Process client, Consumer<String> console) {
    try (InputStream output = client.getInputStream()) {
      ConsoleLines.read(output, console);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean hasEnded(Process client) {
    try {
      return client.waitFor(POLL.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("Jobs are ended by their stop signal, not by interrupts", e);
    }
  }

  private static String label(String owner) {
    return RunArguments.OWNER_LABEL + "=" + owner;
  }
}
