package io.sdkfactory.engine.sandbox.kubernetes;

import static java.util.Objects.requireNonNullElseGet;

import io.fabric8.kubernetes.api.model.ContainerState;
import io.fabric8.kubernetes.api.model.ContainerStatus;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodCondition;
import io.fabric8.kubernetes.api.model.PodStatus;
import io.fabric8.kubernetes.api.model.batch.v1.Job;
import io.sdkfactory.engine.sandbox.Outcome;
import io.sdkfactory.engine.sandbox.SandboxFault;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads what has become of a Job from its status and its Pod's. */
final class PodDiagnosis {
  private static final Set<String> PULL_FAILURES =
      Set.of("ErrImagePull", "ImagePullBackOff", "InvalidImageName", "ErrImageNeverPull");

  private final Instant startBy;
  private @Nullable String podId;

  /** Takes how long a Pod may need to start, which allows for an autoscaler or a slow registry. */
  PodDiagnosis(Duration timeToStart) {
    startBy = Instant.now().plus(timeToStart);
  }

  static boolean hasEnded(Pod pod) {
    return Set.of("Succeeded", "Failed").contains(String.valueOf(statusOf(pod).getPhase()));
  }

  /**
   * Returns the Job's outcome, or empty while it waits or runs. It throws if the cluster is at
   * fault.
   */
  Optional<Outcome> of(@Nullable Job job, List<Pod> pods) {
    if (job == null) {
      return Optional.of(new Outcome.Killed());
    }
    if (job.getStatus() != null
        && job.getStatus().getConditions().stream()
            .anyMatch(found -> "DeadlineExceeded".equals(found.getReason()))) {
      return Optional.of(new Outcome.TimedOut());
    }
    Optional<Pod> ours =
        pods.stream()
            .filter(pod -> podId == null || podId.equals(pod.getMetadata().getUid()))
            .findFirst();
    if (ours.isEmpty()) {
      if (podId != null || (job.getStatus() != null && job.getStatus().getFailed() != null)) {
        throw evicted("it was deleted");
      }
      return waitOrThrow(
          new SandboxFault(
              "The Job " + job.getMetadata().getName() + " got no Pod",
              "Its events say why: a quota or an admission policy, as a rule."));
    }
    podId = ours.get().getMetadata().getUid();
    return of(ours.get());
  }

  private Optional<Outcome> of(Pod pod) {
    PodStatus status = statusOf(pod);
    ContainerState state =
        status.getContainerStatuses().stream()
            .map(ContainerStatus::getState)
            .findFirst()
            .orElseGet(ContainerState::new);
    Optional<PodCondition> disruption = condition(status, "DisruptionTarget", "True");
    boolean succeeded = state.getTerminated() != null && state.getTerminated().getExitCode() == 0;
    if (!succeeded
        && hasEnded(pod)
        && ("Evicted".equals(status.getReason()) || disruption.isPresent())) {
      throw evicted(disruption.map(PodCondition::getMessage).orElse(status.getMessage()));
    }
    // The Job's deadline deletes its Pod too, so wait for the Job to say which it was.
    if (!succeeded && pod.getMetadata().getDeletionTimestamp() != null) {
      return Optional.empty();
    }
    if (state.getTerminated() != null) {
      return Optional.of(
          !succeeded && "OOMKilled".equals(state.getTerminated().getReason())
              ? new Outcome.OutOfMemory()
              : new Outcome.Exited(state.getTerminated().getExitCode()));
    }
    if (hasEnded(pod)) {
      throw evicted(status.getReason() + ": " + status.getMessage());
    }
    return state.getRunning() != null
        ? Optional.empty()
        : waitOrThrow(whyNotStarted(status, state));
  }

  private static SandboxFault whyNotStarted(PodStatus status, ContainerState state) {
    Optional<PodCondition> unscheduled = condition(status, "PodScheduled", "False");
    if (unscheduled.isPresent()) {
      return new SandboxFault(
          SandboxFault.Kind.UNSCHEDULABLE,
          "No node can take the step's Pod: " + unscheduled.get().getMessage(),
          "Add a node of that size and architecture, or lower SDK_FACTORY_SANDBOX_CPUS and SDK_FACTORY_SANDBOX_MEMORY.");
    }
    if (state.getWaiting() != null
        && PULL_FAILURES.contains(String.valueOf(state.getWaiting().getReason()))) {
      return new SandboxFault(
          SandboxFault.Kind.IMAGE_UNAVAILABLE,
          "The step's image cannot be pulled: " + state.getWaiting().getMessage(),
          "Check the image's name, and the pull secrets of the service account sdk-factory-job.");
    }
    return new SandboxFault(
        "The step's Pod did not start: "
            + (state.getWaiting() == null ? status.getPhase() : state.getWaiting().getReason()),
        "Its events say why: a volume that cannot be mounted, as a rule.");
  }

  private Optional<Outcome> waitOrThrow(SandboxFault fault) {
    if (Instant.now().isAfter(startBy)) {
      throw fault;
    }
    return Optional.empty();
  }

  private static SandboxFault evicted(@Nullable String reason) {
    return new SandboxFault(
        SandboxFault.Kind.EVICTED,
        "The step's Pod was evicted: " + reason,
        "Run builds on nodes that are not drained or short of disk, then retry.");
  }

  private static Optional<PodCondition> condition(PodStatus status, String type, String value) {
    return status.getConditions().stream()
        .filter(found -> type.equals(found.getType()) && value.equals(found.getStatus()))
        .findFirst();
  }

  private static PodStatus statusOf(Pod pod) {
    return requireNonNullElseGet(pod.getStatus(), PodStatus::new);
  }
}
