package io.sdkfactory.engine.sandbox.kubernetes;

import io.fabric8.kubernetes.api.model.DeletionPropagation;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.Trees;
import io.sdkfactory.engine.sandbox.Job;
import io.sdkfactory.engine.sandbox.JobFolder;
import io.sdkfactory.engine.sandbox.JobRun;
import io.sdkfactory.engine.sandbox.JobUser;
import io.sdkfactory.engine.sandbox.Limits;
import io.sdkfactory.engine.sandbox.Mount;
import io.sdkfactory.engine.sandbox.Outcome;
import io.sdkfactory.engine.sandbox.Sandbox;
import io.sdkfactory.engine.sandbox.SandboxFault;
import io.sdkfactory.engine.sandbox.StopSignal;
import io.sdkfactory.platform.settings.BadSettingException;
import io.sdkfactory.platform.settings.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import lombok.RequiredArgsConstructor;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Runs each job as a Job with one Pod. */
public final class KubernetesSandbox implements Sandbox {
  private static final Duration POLL = Duration.ofMillis(500);
  private static final Duration TIME_TO_REMOVE = Duration.ofMinutes(1);

  private final KubernetesClient cluster;
  private final Settings settings;
  private final JobUser user;
  private final Limits limits;
  private final PinnedImages images;
  private final JobManifest manifests;

  public KubernetesSandbox(Settings settings, KubernetesClient cluster) throws IOException {
    if (settings.sandbox().hostPorts().isPresent()
        || settings.sandbox().egressProxy().isPresent()) {
      throw new BadSettingException(
          "Host ports and the egress proxy are not for Kubernetes. Use SDK_FACTORY_PROXY and a NetworkPolicy.");
    }
    this.cluster = cluster;
    this.settings = settings;
    this.user = JobUser.choose(settings.sandbox().userId());
    this.limits = Limits.onCluster(settings);
    this.images = new PinnedImages(settings.sandbox());
    this.manifests = new JobManifest(settings, user, limits, images);
  }

  @Override
  public Digest resolveImage(String name) {
    return PinnedImages.digestOf(name);
  }

  @Override
  public Outcome run(Job job, Consumer<String> console, StopSignal stop) {
    try {
      return JobRun.run(job, limits, console, stop, new PolledJob(job));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (KubernetesClientException e) {
      throw refused(e);
    }
  }

  @Override
  public void removeJobs(String owner) {
    try {
      remove(JobManifest.OWNER_LABEL, owner);
    } catch (KubernetesClientException e) {
      throw refused(e);
    }
  }

  @Override
  public void probe() {
    try {
      podsWith(JobManifest.NAME_LABEL, "none");
    } catch (KubernetesClientException e) {
      throw refused(e);
    }
  }

  @Override
  public Limits limits() {
    return limits;
  }

  @Override
  public List<String> architectures() {
    return settings.kubernetes().architectures().orElse(List.of(Sandbox.ownArchitecture()));
  }

  @Override
  public String networkKind() {
    return "network-policy";
  }

  @Override
  public void grant(Path folder) throws IOException {
    user.own(folder);
  }

  private List<Pod> podsWith(String label, String value) {
    return cluster.pods().withLabel(label, value).list().getItems();
  }

  /** Waits for the Pods to go, as the service next reads and deletes what they write. */
  private void remove(String label, String value) {
    var jobs = cluster.batch().v1().jobs();
    jobs.withLabel(label, value)
        .list()
        .getItems()
        .forEach(
            job ->
                jobs.resource(job).withPropagationPolicy(DeletionPropagation.BACKGROUND).delete());
    Instant deadline = Instant.now().plus(TIME_TO_REMOVE);
    while (podsWith(label, value).stream().anyMatch(pod -> !PodDiagnosis.hasEnded(pod))) {
      if (Instant.now().isAfter(deadline)) {
        throw new SandboxFault(
            "A Pod with " + label + "=" + value + " does not go",
            "See whether its node is still up.");
      }
      LockSupport.parkNanos(POLL.toNanos());
    }
  }

  private static SandboxFault refused(KubernetesClientException e) {
    return new SandboxFault(
        "Kubernetes failed: "
            + (e.getStatus() == null
                ? ExceptionUtils.getRootCauseMessage(e)
                : e.getStatus().getMessage()),
        "Check the API server, and the Role in k8s/base.");
  }

  /** One Kubernetes Job. It is polled, as a watch would need more rights and its own recovery. */
  @RequiredArgsConstructor
  private final class PolledJob implements JobRun.Handle {
    private final Job job;
    private final PodDiagnosis diagnosis = new PodDiagnosis(settings.kubernetes().startTimeout());
    private Instant askedAt = Instant.MIN;
    private Instant answeredAt = Instant.now();

    @Override
    public void start() throws IOException {
      Path own = job.folder().path();
      Trees.copy(settings.home().resolve("containers/enter"), own.resolve("enter"));
      List<Mount> ownMounts = new ArrayList<>(user.writeAccountFiles(own));
      ownMounts.add(Mount.readOnly(own.resolve("enter"), JobManifest.ENTER));
      ownMounts.add(Mount.readWrite(job.folder().console(), JobFolder.CONSOLE_IN_JOBS));
      try {
        cluster.batch().v1().jobs().resource(manifests.of(job, ownMounts)).create();
      } catch (KubernetesClientException e) {
        // The client repeats a request whose answer was lost.
        if (e.getCode() != HttpURLConnection.HTTP_CONFLICT) {
          throw e;
        }
      }
    }

    @Override
    public Optional<Outcome> ending() {
      if (askedAt.isAfter(Instant.now().minus(POLL))) {
        return Optional.empty();
      }
      askedAt = Instant.now();
      try {
        Optional<Outcome> ending =
            diagnosis.of(
                cluster.batch().v1().jobs().withName(job.name()).get(),
                podsWith(JobManifest.NAME_LABEL, job.name()));
        answeredAt = askedAt;
        return ending;
      } catch (KubernetesClientException e) {
        // Pods run on while the control plane is away.
        if (answeredAt.plus(settings.kubernetes().startTimeout()).isBefore(askedAt)) {
          throw e;
        }
        return Optional.empty();
      }
    }

    @Override
    public void remove() {
      KubernetesSandbox.this.remove(JobManifest.NAME_LABEL, job.name());
    }
  }
}
