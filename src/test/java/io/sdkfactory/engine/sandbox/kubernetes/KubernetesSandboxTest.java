package io.sdkfactory.engine.sandbox.kubernetes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodBuilder;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.PodStatus;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.server.mock.EnableKubernetesMockClient;
import io.sdkfactory.engine.sandbox.Job;
import io.sdkfactory.engine.sandbox.JobFolder;
import io.sdkfactory.engine.sandbox.Mount;
import io.sdkfactory.engine.sandbox.Outcome;
import io.sdkfactory.engine.sandbox.Sandbox;
import io.sdkfactory.engine.sandbox.SandboxFault;
import io.sdkfactory.engine.sandbox.StopSignal;
import io.sdkfactory.platform.settings.Settings;
import io.sdkfactory.testing.TestSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * On fabric8's mock server, with each Pod's status as a kubelet or the scheduler would write it.
 */
@EnableKubernetesMockClient(crud = true, https = false)
class KubernetesSandboxTest {
  private static final String IMAGE = "registry.example.org/builder@sha256:" + "a".repeat(64);

  KubernetesClient cluster;
  @TempDir Path volume;
  private io.fabric8.kubernetes.api.model.batch.v1.Job created;

  private Settings settings(String... more) {
    Stream<String> usual =
        Stream.of(
            "work-dir=" + volume,
            "sandbox.builder-image=" + IMAGE,
            "sandbox.tester-image=" + IMAGE);
    return TestSettings.with(Stream.concat(usual, Stream.of(more)).toArray(String[]::new));
  }

  private Outcome run(Job.Size size, String podStatus) throws Exception {
    // A Pod that stays pending is waited out.
    String patience = podStatus.contains("Pending") ? "6s" : "1m";
    Sandbox sandbox =
        new KubernetesSandbox(
            settings(
                "kubernetes.node-selector=pool=builds",
                "kubernetes.labels=team=bsp",
                "kubernetes.annotations=a.example.org/b=c",
                "kubernetes.tolerations=spot=yes:NoSchedule,arm",
                "kubernetes.runtime-class=kata",
                "kubernetes.image-pull-secrets=registry",
                "kubernetes.start-timeout=" + patience),
            cluster);
    Job job =
        new Job(
            "owner",
            new JobFolder(volume.resolve("job")),
            sandbox.resolveImage(IMAGE),
            "aarch64",
            size,
            List.of("echo", "$(HOME)"),
            Map.of(),
            List.of(Mount.readWrite(volume.resolve("caches/a"), "/cache")),
            size == Job.Size.SMALL);
    var jobs = cluster.batch().v1().jobs();
    CompletableFuture<Outcome> outcome =
        CompletableFuture.supplyAsync(() -> sandbox.run(job, line -> {}, new StopSignal()));
    created =
        await()
            .pollInterval(Duration.ofMillis(10))
            .until(() -> jobs.withName(job.name()).get(), Objects::nonNull);
    Pod pod =
        new PodBuilder()
            .withNewMetadata()
            .withName("pod")
            .withLabels(created.getMetadata().getLabels())
            .endMetadata()
            .build();
    pod.setStatus(
        cluster.getKubernetesSerialization().unmarshal("---\n" + podStatus, PodStatus.class));
    cluster.resource(pod).create();
    await().atMost(Duration.ofMinutes(1)).until(() -> jobs.list().getItems().isEmpty());
    cluster.resource(pod).delete();
    return outcome.get(1, TimeUnit.MINUTES);
  }

  private static String terminated(int status, String reason) {
    return "{phase: Failed, containerStatuses: [{state: {terminated: {exitCode: %d, reason: %s}}}]}"
        .formatted(status, reason);
  }

  @Test
  void aSmallStepIsARestrictedPodThatSeesOnlyItsPartOfTheVolume() throws Exception {
    assertThat(run(Job.Size.SMALL, terminated(3, "Error"))).isEqualTo(new Outcome.Exited(3));

    PodSpec pod = created.getSpec().getTemplate().getSpec();
    Container step = pod.getContainers().get(0);
    ManifestsTest.assertRestricted(pod);
    assertThat(pod.getAutomountServiceAccountToken()).isFalse();
    assertThat(pod.getNodeSelector())
        .containsEntry("kubernetes.io/arch", "arm64")
        .containsEntry("pool", "builds");
    assertThat(created.getSpec().getActiveDeadlineSeconds()).isEqualTo(24 * 3600);
    assertThat(created.getSpec().getTemplate().getMetadata().getLabels())
        .containsEntry("sdk-factory/network", "fetch");
    assertThat(step.getImage()).isEqualTo(IMAGE);
    assertThat(step.getArgs()).containsExactly("echo", "$$(HOME)");
    assertThat(step.getResources().getRequests().get("cpu")).hasToString("1");
    assertThat(step.getVolumeMounts())
        .filteredOn(mount -> mount.getName().equals("shared"))
        .allMatch(mount -> mount.getSubPath().matches("job/\\w+|caches/a"));
  }

  @Test
  void theOperatorsExtrasAreOnThePodWhichNoAutoscalerEvicts() throws Exception {
    run(Job.Size.LARGE, terminated(3, "Error"));

    var pod = created.getSpec().getTemplate();
    assertThat(created.getMetadata().getLabels()).containsEntry("team", "bsp");
    assertThat(pod.getMetadata().getLabels()).containsEntry("team", "bsp");
    assertThat(pod.getMetadata().getAnnotations())
        .containsEntry("karpenter.sh/do-not-disrupt", "true")
        .containsEntry("a.example.org/b", "c");
    assertThat(pod.getSpec().getTolerations())
        .extracting(
            it -> it.getKey() + " " + it.getOperator() + " " + it.getValue() + " " + it.getEffect())
        .contains("spot Equal yes NoSchedule", "arm Exists null null");
    assertThat(pod.getSpec().getRuntimeClassName()).isEqualTo("kata");
    assertThat(pod.getSpec().getImagePullSecrets().get(0).getName()).isEqualTo("registry");
  }

  @ParameterizedTest
  @CsvSource({
    "labels=sdk-factory/network=fetch, NetworkPolicies",
    "tolerations=a:Never, KEY[=VALUE]"
  })
  void extrasThatAreWrongStopTheStart(String setting, String cause) {
    assertThatThrownBy(() -> new KubernetesSandbox(settings("kubernetes." + setting), cluster))
        .hasMessageContaining(cause);
  }

  @Test
  void aLargeStepHasAllItsMemorySetAsideAndCanStillRunOut() throws Exception {
    assertThat(run(Job.Size.LARGE, terminated(137, "OOMKilled")))
        .isEqualTo(new Outcome.OutOfMemory());

    var resources = created.getSpec().getTemplate().getSpec().getContainers().get(0).getResources();
    assertThat(resources.getRequests()).isEqualTo(resources.getLimits());
    assertThat(created.getSpec().getTemplate().getMetadata().getLabels())
        .containsEntry("sdk-factory/network", "none");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          EVICTED | low on ephemeral-storage | {phase: Failed, reason: Evicted, message: The node was low on ephemeral-storage}
          EVICTED | preempting | {phase: Failed, conditions: [{type: DisruptionTarget, status: "True", message: preempting}]}
          UNSCHEDULABLE | Insufficient cpu | {phase: Pending, conditions: [{type: PodScheduled, status: "False", message: 3 Insufficient cpu}]}
          IMAGE_UNAVAILABLE | manifest unknown | {phase: Pending, containerStatuses: [{state: {waiting: {reason: ErrImagePull, message: manifest unknown}}}]}
          OTHER | ContainerCreating | {phase: Pending, containerStatuses: [{state: {waiting: {reason: ContainerCreating}}}]}
          """)
  @Tag("slow")
  void eachFaultOfTheClusterHasItsOwnDiagnosis(
      SandboxFault.Kind kind, String cause, String podStatus) {
    assertThatThrownBy(() -> run(Job.Size.LARGE, podStatus))
        .cause()
        .hasMessageContaining(cause)
        .isInstanceOfSatisfying(
            SandboxFault.class, fault -> assertThat(fault.kind()).isEqualTo(kind));
  }

  @Test
  void anImageHasToBeNamedByItsDigest() {
    assertThatThrownBy(
            () -> new KubernetesSandbox(settings("sandbox.builders=new=builder:latest"), cluster))
        .hasMessageContaining("builder:latest is not");
  }
}
