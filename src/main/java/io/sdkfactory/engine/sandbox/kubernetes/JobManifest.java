package io.sdkfactory.engine.sandbox.kubernetes;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.LocalObjectReference;
import io.fabric8.kubernetes.api.model.ObjectMeta;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.Quantity;
import io.fabric8.kubernetes.api.model.ResourceRequirementsBuilder;
import io.fabric8.kubernetes.api.model.Toleration;
import io.fabric8.kubernetes.api.model.TolerationBuilder;
import io.fabric8.kubernetes.api.model.VolumeMount;
import io.fabric8.kubernetes.api.model.VolumeMountBuilder;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import io.sdkfactory.engine.sandbox.Job;
import io.sdkfactory.engine.sandbox.JobUser;
import io.sdkfactory.engine.sandbox.Limits;
import io.sdkfactory.engine.sandbox.Mount;
import io.sdkfactory.engine.sandbox.SandboxFault;
import io.sdkfactory.platform.settings.BadSettingException;
import io.sdkfactory.platform.settings.Rewrite;
import io.sdkfactory.platform.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;

/** Fills in {@code kubernetes/job.yaml}, which says how a Pod is locked down. */
final class JobManifest {
  static final String OWNER_LABEL = "sdk-factory/owner";
  static final String NAME_LABEL = "sdk-factory/job";
  static final String ENTER = "/sandbox-enter";

  private static final Map<String, String> NODE_ARCHITECTURES =
      Map.of("x86_64", "amd64", "aarch64", "arm64");
  private static final Pattern TAINT =
      Pattern.compile("([\\w./-]+)(?:=([\\w.-]*))?(?::(NoSchedule|PreferNoSchedule|NoExecute))?");

  private final Settings.Kubernetes settings;
  private final Path volume;
  private final JobUser user;
  private final Limits limits;
  private final PinnedImages images;
  private final List<Toleration> tolerations;
  private final String template;

  JobManifest(Settings settings, JobUser user, Limits limits, PinnedImages images)
      throws IOException {
    this.settings = settings.kubernetes();
    this.volume =
        settings
            .workDir()
            .orElseThrow(
                () ->
                    new BadSettingException(
                        "Set SDK_FACTORY_WORK_DIR to where the Jobs' volume is mounted"))
            .toRealPath();
    this.user = user;
    this.limits = limits;
    this.images = images;
    this.tolerations =
        this.settings.tolerations().orElse(List.of()).stream()
            .map(JobManifest::toleration)
            .toList();
    this.template =
        IOUtils.resourceToString("kubernetes/job.yaml", UTF_8, getClass().getClassLoader());
    if (this.settings.labels().orElse(List.of()).stream()
        .anyMatch(label -> label.from().startsWith("sdk-factory/"))) {
      throw new BadSettingException(
          "SDK_FACTORY_KUBERNETES_LABELS cannot set sdk-factory/*: the NetworkPolicies go by those");
    }
  }

  io.fabric8.kubernetes.api.model.batch.v1.Job of(Job job, List<Mount> ownMounts) {
    var manifest =
        new KubernetesSerialization()
            .unmarshal(template, io.fabric8.kubernetes.api.model.batch.v1.Job.class);
    Map<String, String> labels =
        Map.of(
            OWNER_LABEL,
            job.owner(),
            NAME_LABEL,
            job.name(),
            "sdk-factory/network",
            job.networked() ? "fetch" : "none");
    manifest.getMetadata().setName(job.name());
    for (ObjectMeta metadata :
        List.of(manifest.getMetadata(), manifest.getSpec().getTemplate().getMetadata())) {
      metadata.getLabels().putAll(labels);
      putAll(settings.labels(), metadata.getLabels());
      putAll(settings.annotations(), metadata.getAnnotations());
    }
    manifest.getSpec().setActiveDeadlineSeconds(limits.time().toSeconds());

    PodSpec pod = manifest.getSpec().getTemplate().getSpec();
    pod.getNodeSelector()
        .put(
            "kubernetes.io/arch",
            NODE_ARCHITECTURES.getOrDefault(job.architecture(), job.architecture()));
    putAll(settings.nodeSelector(), pod.getNodeSelector());
    pod.getTolerations().addAll(tolerations);
    settings.runtimeClass().ifPresent(pod::setRuntimeClassName);
    settings
        .imagePullSecrets()
        .orElse(List.of())
        .forEach(name -> pod.getImagePullSecrets().add(new LocalObjectReference(name)));
    pod.getSecurityContext().setRunAsUser(user.uid());
    pod.getSecurityContext().setRunAsGroup(user.gid());
    pod.getVolumes().get(0).getPersistentVolumeClaim().setClaimName(settings.volumeClaim());

    Container container = pod.getContainers().get(0);
    container.setImage(images.nameOf(job.image()));
    container.setArgs(job.command().stream().map(JobManifest::literal).toList());
    job.environment()
        .forEach((name, value) -> container.getEnv().add(new EnvVar(name, literal(value), null)));
    Stream.concat(ownMounts.stream(), job.mounts().stream())
        .map(this::mount)
        .forEach(container.getVolumeMounts()::add);
    Map<String, Quantity> most = amounts(limits.cpus(), limits.memoryBytes());
    Map<String, Quantity> small =
        amounts(
            Math.min(limits.cpus(), settings.smallCpus()),
            Math.min(limits.memoryBytes(), settings.smallMemory().asLongValue()));
    container.setResources(
        new ResourceRequirementsBuilder()
            .withLimits(most)
            .withRequests(job.size() == Job.Size.LARGE ? most : small)
            .build());
    return manifest;
  }

  private VolumeMount mount(Mount mount) {
    if (!mount.source().startsWith(volume)) {
      throw new SandboxFault(
          "A Pod cannot mount " + mount.source(),
          "Put that folder under SDK_FACTORY_WORK_DIR, or use a URL.");
    }
    return new VolumeMountBuilder()
        .withName("shared")
        .withSubPath(volume.relativize(mount.source()).toString())
        .withMountPath(mount.target())
        .withReadOnly(!mount.writable())
        .build();
  }

  private static Map<String, Quantity> amounts(int cpus, long memory) {
    return Map.of(
        "cpu", new Quantity(Integer.toString(cpus)), "memory", new Quantity(Long.toString(memory)));
  }

  /** Escapes dollars, as the kubelet expands $(NAME) and reads two dollars as one. */
  private static String literal(String text) {
    return text.replace("$", "$$");
  }

  private static void putAll(Optional<List<Rewrite>> pairs, Map<String, String> target) {
    pairs.orElse(List.of()).forEach(pair -> target.put(pair.from(), pair.to()));
  }

  private static Toleration toleration(String taint) {
    Matcher parts = TAINT.matcher(taint.strip());
    if (!parts.matches()) {
      throw new BadSettingException(
          "SDK_FACTORY_KUBERNETES_TOLERATIONS: '" + taint + "' is not KEY[=VALUE][:EFFECT]");
    }
    return new TolerationBuilder()
        .withKey(parts.group(1))
        .withOperator(parts.group(2) == null ? "Exists" : "Equal")
        .withValue(parts.group(2))
        .withEffect(parts.group(3))
        .build();
  }
}
