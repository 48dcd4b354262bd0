package io.sdkfactory.engine;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.root.Installed;
import io.sdkfactory.engine.sandbox.Mount;
import io.sdkfactory.engine.sandbox.StopSignal;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.engine.spec.Template;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One attempt at one build: what to make, where, and whom to tell.
 *
 * @param id its workspace's, which owns its jobs
 * @param architecture what its jobs run on
 * @param pins the spec's own, the commits that its group has settled on, and the versions of an SDK
 *     that are to stay if they are still needed
 * @param device the packages of the device that the spec names
 */
@RecordBuilder
public record Assignment(
    String id,
    Spec spec,
    Lock pins,
    @Nullable Base base,
    List<Installed> device,
    Template template,
    Digest builderImage,
    String architecture,
    Isolation isolation,
    Workspace workspace,
    Consumer<String> log,
    Consumer<Progress> progress,
    StopSignal stop)
    implements AssignmentBuilder.With {

  public Assignment fromScratch() {
    return withIsolation(new Isolation(isolation.caches(), isolation.networkedBuild(), true));
  }

  /** Mounts caches whose content cannot be checked. A build from scratch gets empty ones. */
  public List<Mount> uncheckedCaches(String... names) throws IOException {
    List<Mount> mounts = new ArrayList<>();
    for (String name : names) {
      mounts.addAll(
          isolation.fromScratch()
              ? List.of(workspace.emptyFolder(name, "/cache/" + name))
              : workspace.cache(name));
    }
    return mounts;
  }

  /** Long work that the service does itself must call this, as no sandbox will stop it. */
  public void throwIfStopped() {
    if (stop.isRaised()) {
      throw new BuildStopped();
    }
  }
}
