package io.sdkfactory.engine.sandbox.kubernetes;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.Node;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodStatus;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.sdkfactory.platform.Chores;
import io.sdkfactory.testing.Command;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One node, which runs its Pods through Podman as their specs say. A real kubelet would change this
 * machine's kernel settings. The network follows the label that the NetworkPolicies select by.
 */
public final class StandInKubelet implements AutoCloseable {
  private static final String NODE =
      """
      {metadata: {name: stand-in, labels: {kubernetes.io/os: linux, kubernetes.io/arch: amd64}},
       status: {allocatable: {cpu: "64", memory: 256Gi, pods: "110"}, conditions: [{type: Ready, status: "True"}]}}
      """;

  private final KubernetesClient cluster;
  private final Map<String, Process> containers = new HashMap<>();
  private final Set<String> ended = new HashSet<>();
  private final Chores loop = new Chores(1);

  /** The folder that stands for the shared volume. */
  public volatile Path volume;

  public StandInKubelet(KubernetesClient cluster) {
    this.cluster = cluster;
    cluster
        .resource(cluster.getKubernetesSerialization().unmarshal("---\n" + NODE, Node.class))
        .create();
    loop.always("the stand-in kubelet", Duration.ofMillis(200), this::reconcile);
  }

  /** A local image, named as the sandbox's settings need it. */
  public static String pinned(String image) throws IOException, InterruptedException {
    return "localhost/image@sha256:"
        + Command.succeed(Path.of("."), "podman", "image", "inspect", "--format={{.Id}}", image)
            .strip();
  }

  @Override
  public void close() throws Exception {
    loop.stop(Duration.ofMinutes(1));
    for (String name : containers.keySet()) {
      removeContainer(name);
    }
  }

  private void reconcile() throws Exception {
    for (Pod pod : cluster.pods().withField("spec.nodeName", "stand-in").list().getItems()) {
      String name = pod.getMetadata().getName();
      Process container = containers.get(name);
      if (pod.getMetadata().getDeletionTimestamp() != null) {
        while (container != null && container.isAlive()) {
          removeContainer(name);
        }
        containers.remove(name);
        cluster.resource(pod).withGracePeriod(0).delete();
      } else if (container == null) {
        start(pod);
      } else if (!container.isAlive() && !ended.contains(name)) {
        report(
            pod,
            container.exitValue() == 0 ? "Succeeded" : "Failed",
            "terminated: {exitCode: " + container.exitValue() + "}");
        ended.add(name);
      }
    }
  }

  private void start(Pod pod) throws Exception {
    Container step = pod.getSpec().getContainers().get(0);
    String image = step.getImage().replaceFirst(".*@", "");
    if (Command.run(Path.of("."), "podman", "image", "exists", image).status() != 0) {
      report(pod, "Pending", "waiting: {reason: ErrImagePull, message: manifest unknown}");
      return;
    }
    var user = pod.getSpec().getSecurityContext();
    var limits = step.getResources().getLimits();
    List<String> run =
        new ArrayList<>(
            List.of(
                "podman",
                "run",
                "--rm",
                "--init",
                "--name=" + pod.getMetadata().getName(),
                "--hostname=" + pod.getSpec().getHostname(),
                "--user=" + user.getRunAsUser() + ":" + user.getRunAsGroup(),
                "--read-only=" + step.getSecurityContext().getReadOnlyRootFilesystem(),
                "--read-only-tmpfs=false",
                "--cap-drop="
                    + String.join(",", step.getSecurityContext().getCapabilities().getDrop()),
                "--cpus=" + limits.get("cpu").getNumericalAmount(),
                "--memory=" + limits.get("memory").getNumericalAmount().longValue(),
                "--memory-swap=" + limits.get("memory").getNumericalAmount().longValue(),
                "--ulimit=nofile=16384:16384",
                "--ulimit=nproc=8192:8192",
                "--network="
                    + (pod.getMetadata().getLabels().get("sdk-factory/network").equals("fetch")
                        ? "slirp4netns"
                        : "none"),
                "--entrypoint=" + step.getCommand().get(0)));
    if (!step.getSecurityContext().getAllowPrivilegeEscalation()) {
      run.add("--security-opt=no-new-privileges");
    }
    if (Command.succeed(Path.of("."), "id", "-u").strip().equals(user.getRunAsUser().toString())) {
      run.add("--userns=keep-id");
    }
    step.getEnv()
        .forEach(
            variable ->
                run.add(
                    "--env=" + variable.getName() + "=" + variable.getValue().replace("$$", "$")));
    step.getVolumeMounts()
        .forEach(
            mount ->
                run.add(
                    mount.getName().equals("shared")
                        ? "--volume=%s:%s:%s"
                            .formatted(
                                volume.resolve(mount.getSubPath()),
                                mount.getMountPath(),
                                Boolean.TRUE.equals(mount.getReadOnly()) ? "ro" : "rw")
                        : "--tmpfs=" + mount.getMountPath() + ":rw,exec,mode=1777"));
    run.add(image);
    step.getArgs().forEach(argument -> run.add(argument.replace("$$", "$")));
    // Podman drops a file named oom wherever it was started.
    containers.put(
        pod.getMetadata().getName(),
        new ProcessBuilder(run).directory(Path.of("target").toFile()).inheritIO().start());
    report(pod, "Running", "running: {}");
  }

  private void report(Pod pod, String phase, String state) {
    String status =
        "---\n{phase: %s, containerStatuses: [{name: step, image: i, imageID: i, ready: false, restartCount: 0, state: {%s}}]}"
            .formatted(phase, state);
    pod.setStatus(cluster.getKubernetesSerialization().unmarshal(status, PodStatus.class));
    pod.getMetadata().setResourceVersion(null);
    cluster.resource(pod).updateStatus();
  }

  private static void removeContainer(String name) throws Exception {
    Command.run(Path.of("."), "podman", "rm", "--force", "--time=0", name);
  }
}
