package io.sdkfactory.journey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.engine.sandbox.kubernetes.ControlPlane;
import io.sdkfactory.engine.sandbox.kubernetes.StandInKubelet;
import io.sdkfactory.platform.settings.Settings;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.PackagedService;
import io.sdkfactory.testing.SharedBackEnds;
import io.sdkfactory.testing.TestSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * {@code bin/test --only deployment}: two replicas on PostgreSQL, S3 and a real control plane, one
 * of which is killed in mid-build. The spec is a Debian one, unless SDK_FACTORY_TEST_SPEC has
 * another.
 */
@Timeout(value = 2, unit = TimeUnit.DAYS)
class ClusterDeployment {
  @TempDir Path folder;

  @Test
  void theOtherReplicaAttachesToTheBuildAndPublishes() throws Exception {
    Path volume =
        Files.createDirectories(
            Path.of(
                System.getenv()
                    .getOrDefault("SDK_FACTORY_WORK_DIR", folder.resolve("volume").toString())));
    try (SharedBackEnds shared = SharedBackEnds.start(folder);
        ControlPlane plane = new ControlPlane(folder);
        StandInKubelet kubelet = new StandInKubelet(plane.admin);
        PackagedService first = replica("first", shared, plane, volume);
        PackagedService second = replica("second", shared, plane, volume)) {
      kubelet.volume = volume;
      Api doomed = first.start();
      String id =
          doomed.submit(
              System.getenv().getOrDefault("SDK_FACTORY_TEST_SPEC", "{distro: debian-12}"));
      await().until(() -> !doomed.build(id).get("state").asText().equals("queued"));
      Api api = second.start();
      await()
          .atMost(Duration.ofDays(1))
          .until(
              () -> api.build(id),
              build ->
                  build.hasNonNull("finishedAt")
                      || (build.get("state").asText().equals("building")
                          && build.at("/progress/tasksDone").asInt() > 0));

      first.kill();

      JsonNode sdk = api.awaitSdk(id);
      api.log(id).lines().filter(line -> line.startsWith("==>")).forEach(System.out::println);
      assertThat(api.log(id)).contains("attaching to the build").containsOnlyOnce(" resolving\n");
      DownloadedSdk download = DownloadedSdk.fetchAndVerify(api, sdk, folder.resolve("downloads"));
      assertThat(new Evidence(download, api).check().findValue("network").get("fetch").asText())
          .isEqualTo("network-policy");
      try (DeveloperMachine machine = new DeveloperMachine(download.folder(), Optional.empty())) {
        System.out.println(
            machine.run(
                "/journey/use-sdk /downloads/"
                    + download.installerName()
                    + " "
                    + sdk.get("kind").asText()));
      }
      await()
          .atMost(Duration.ofMinutes(5))
          .untilAsserted(() -> assertThat(volume.resolve("work")).isEmptyDirectory());
      assertThat(plane.admin.pods().list().getItems()).isEmpty();
    }
  }

  private PackagedService replica(
      String name, SharedBackEnds shared, ControlPlane plane, Path volume) throws Exception {
    Settings.SandboxSettings images = TestSettings.with().sandbox();
    return new PackagedService(folder.resolve(name))
        .setAll(shared.environment())
        .set("KUBECONFIG", plane.kubeconfigOfService())
        .set("SDK_FACTORY_KUBERNETES_NAMESPACE", ControlPlane.NAMESPACE)
        .set("SDK_FACTORY_WORK_DIR", volume)
        .set("SDK_FACTORY_SANDBOX_BUILDER_IMAGE", StandInKubelet.pinned(images.builderImage()))
        .set("SDK_FACTORY_SANDBOX_TESTER_IMAGE", StandInKubelet.pinned(images.testerImage()))
        .set("SDK_FACTORY_SANDBOX_CPUS", 2)
        .set("SDK_FACTORY_BUILDS_LEASE", "10s");
  }
}
