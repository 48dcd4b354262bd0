package io.sdkfactory.engine.sandbox.kubernetes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fabric8.kubernetes.client.KubernetesClient;
import io.sdkfactory.engine.sandbox.Sandbox;
import io.sdkfactory.engine.sandbox.SandboxContract;
import io.sdkfactory.engine.sandbox.SandboxFault;
import io.sdkfactory.platform.settings.Settings;
import io.sdkfactory.testing.TestSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * {@code bin/test --only deployment}: the sandbox's contract, and its diagnoses, on a real control
 * plane.
 */
class KubernetesSandboxDeployment extends SandboxContract {
  @TempDir static Path folder;
  private static ControlPlane plane;
  private static StandInKubelet kubelet;
  private static KubernetesClient service;
  private static String image;

  @BeforeAll
  @Timeout(value = 5, unit = TimeUnit.MINUTES)
  static void start() throws Exception {
    plane = new ControlPlane(folder);
    kubelet = new StandInKubelet(plane.admin);
    service = ControlPlane.clientOf(plane.kubeconfigOfService());
    image = StandInKubelet.pinned(TestSettings.with().sandbox().builderImage());
  }

  @AfterAll
  static void stop() throws Exception {
    kubelet.close();
    plane.close();
  }

  @Override
  protected Settings settings(String... assignments) {
    kubelet.volume = volume;
    Stream<String> usual =
        Stream.of(
            "work-dir=" + volume,
            "sandbox.builder-image=" + image,
            "sandbox.tester-image=" + image,
            "sandbox.cpus=2");
    return TestSettings.with(Stream.concat(usual, Stream.of(assignments)).toArray(String[]::new));
  }

  @Override
  protected Sandbox sandbox(Settings settings) throws IOException {
    return new KubernetesSandbox(settings, service);
  }

  @Override
  protected long leftovers() {
    return Math.max(
        plane.admin.batch().v1().jobs().list().getItems().size(),
        plane.admin.pods().list().getItems().size());
  }

  private static void assertFault(
      SandboxFault.Kind kind, String cause, ThrowableAssert.ThrowingCallable run) {
    assertThatThrownBy(run)
        .hasMessageContaining(cause)
        .isInstanceOfSatisfying(
            SandboxFault.class, fault -> assertThat(fault.kind()).isEqualTo(kind));
  }

  @Test
  void theServiceCanReadNoSecretAndNoOtherNamespace() {
    assertThatThrownBy(() -> service.secrets().list()).hasMessageContaining("forbidden");
    assertThatThrownBy(() -> service.pods().inNamespace("default").list())
        .hasMessageContaining("forbidden");
  }

  @Test
  void theSchedulerFindsNoNode() {
    assertFault(
        SandboxFault.Kind.UNSCHEDULABLE,
        "Insufficient cpu",
        () -> run("true", false, "sandbox.cpus=999", "kubernetes.start-timeout=4s"));
    assertFault(
        SandboxFault.Kind.UNSCHEDULABLE,
        "node affinity",
        () ->
            run("true", false, "kubernetes.architectures=aarch64", "kubernetes.start-timeout=4s"));
  }

  @Test
  void theImageCannotBePulled() {
    assertFault(
        SandboxFault.Kind.IMAGE_UNAVAILABLE,
        "manifest unknown",
        () ->
            run(
                "true",
                false,
                "sandbox.builder-image=absent@sha256:" + "0".repeat(64),
                "kubernetes.start-timeout=4s"));
  }

  @Test
  void aPodIsEvictedAndItsReplacementRunsNothing() {
    Consumer<String> evict =
        line ->
            plane
                .admin
                .pods()
                .list()
                .getItems()
                .forEach(pod -> plane.admin.pods().resource(pod).evict());

    assertFault(
        SandboxFault.Kind.EVICTED,
        "deleted",
        () -> run("echo >> starts; sleep 2; echo up; sleep 600", false, evict));
    assertThat(work.resolve("starts")).hasSize(1);
  }
}
