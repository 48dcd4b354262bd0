package io.sdkfactory.engine.sandbox.container;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.host.Finding;
import io.sdkfactory.engine.sandbox.Job;
import io.sdkfactory.engine.sandbox.JobRun;
import io.sdkfactory.engine.sandbox.JobUser;
import io.sdkfactory.engine.sandbox.Limits;
import io.sdkfactory.engine.sandbox.Outcome;
import io.sdkfactory.engine.sandbox.Sandbox;
import io.sdkfactory.engine.sandbox.SandboxFault;
import io.sdkfactory.engine.sandbox.StopSignal;
import io.sdkfactory.platform.settings.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Runs each job in a container of its own. */
public final class ContainerSandbox implements Sandbox {
  private static final Pattern NO_SUCH_IMAGE =
      Pattern.compile("(?i)no such (image|object)|image not known");

  private final Settings settings;
  private final JobUser user;
  private final Limits limits;
  private volatile @Nullable ContainerEngine foundEngine;

  public ContainerSandbox(Settings settings) {
    this.settings = settings;
    user = JobUser.choose(settings.sandbox().userId());
    limits = Limits.shareOfHost(settings);
  }

  @Override
  public Digest resolveImage(String name) {
    EngineCommand.Answer id = command().ask(List.of("image", "inspect", "--format={{.Id}}", name));
    if (id.succeeded()) {
      return new Digest(id.text().replaceFirst("^sha256:", ""));
    }
    if (NO_SUCH_IMAGE.matcher(id.complaint()).find()) {
      throw new SandboxFault(
          "The image " + name + " is not present in " + command().executable(),
          "Run " + settings.home().resolve("containers/build-images") + " as the service's user.");
    }
    throw command().broken(id.complaint());
  }

  @Override
  public Outcome run(Job job, Consumer<String> console, StopSignal stop) {
    Container container = new Container(engine(), job, console, settings, user, limits);
    try {
      return JobRun.run(job, limits, console, stop, container);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      container.stopWaiting();
    }
  }

  @Override
  public boolean saveImage(Digest image, Path archive) {
    List<String> save = List.of("save", "--output=" + archive, "sha256:" + image);
    command().require(command().with(save), Duration.ofMinutes(20));
    return true;
  }

  @Override
  public void removeJobs(String owner) {
    String filter = "--filter=label=" + RunArguments.label(owner);
    command().require(List.of("ps", "--all", "--quiet", filter)).lines().forEach(engine()::remove);
    if (engine().facts().network() == EngineFacts.Network.BRIDGE) {
      command().require(List.of("network", "prune", "--force", filter));
    }
  }

  @Override
  public void probe() {
    engine();
  }

  @Override
  public List<Finding> findings() {
    EngineFacts facts = engine().facts();
    List<Finding> found = new ArrayList<>(facts.findings());
    found.addAll(facts.usesSelinux() ? SelinuxLabels.findings(settings) : List.of());
    return found;
  }

  @Override
  public Limits limits() {
    return limits;
  }

  @Override
  public List<String> architectures() {
    return List.of(Sandbox.ownArchitecture());
  }

  @Override
  public String networkKind() {
    String direct = settings.sandbox().fence() ? "fenced" : "open";
    return settings.sandbox().egressProxy().isPresent() ? "egress-proxy" : direct;
  }

  @Override
  public void grant(Path folder) throws IOException {
    user.own(folder);
  }

  private EngineCommand command() {
    return engine().command();
  }

  /**
   * Returns the engine. It is looked for until it is found, so that installing one needs no
   * restart.
   */
  private ContainerEngine engine() {
    ContainerEngine engine = foundEngine;
    if (engine == null) {
      engine = ContainerEngine.find(settings.sandbox().engine());
      foundEngine = engine;
    }
    return engine;
  }
}
