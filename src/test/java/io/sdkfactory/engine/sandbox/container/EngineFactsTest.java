package io.sdkfactory.engine.sandbox.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.host.Finding;
import io.sdkfactory.engine.sandbox.Job;
import io.sdkfactory.engine.sandbox.JobFolder;
import io.sdkfactory.engine.sandbox.JobUser;
import io.sdkfactory.engine.sandbox.Limits;
import io.sdkfactory.engine.sandbox.SandboxFault;
import io.sdkfactory.testing.TestSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From the parts of {@code info} that differ between releases, to a job's arguments. */
class EngineFactsTest {
  private static final JobUser USER = new JobUser(1000, 1000, true);

  private static JsonNode json(String yaml) throws IOException {
    return new YAMLMapper().readTree(yaml);
  }

  private static EngineFacts podman(String version, boolean rootless, String host)
      throws IOException {
    return EngineFacts.ofPodman(
        json(
            "{version: {Version: %s}, host: {security: {rootless: %s}, %s}}"
                .formatted(version, rootless, host)));
  }

  private static List<String> arguments(EngineFacts engine) {
    Job job =
        new Job(
            "owner",
            new JobFolder(Path.of("job")),
            Digest.of("image"),
            "x86_64",
            Job.Size.SMALL,
            List.of("true"),
            Map.of(),
            List.of(),
            true);
    Limits limits = new Limits(2, 1 << 30, 99, Duration.ofHours(1), 1 << 20);
    return new RunArguments(engine, USER, limits, true, List.of(), List.of("label=disable"))
        .of(job, List.of());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          3.0.1 | false | slirp4netns: {executable: ''}                          | slirp4netns:
          4.9.3 | true  | slirp4netns: {executable: s}, pasta: {executable: p}   | slirp4netns:
          5.4.2 | true  | slirp4netns: {executable: ''}, pasta: {executable: p}  | pasta:
          5.4.2 | true  | slirp4netns: {executable: ''}                          | private
          6.0.0 | true  | pasta: {executable: p}                                 | pasta:
          6.0.0 | false | pasta: {executable: p}                                 | sdk-factory-
          """)
  void aJobGetsTheNetworkThatThereIs(String version, boolean rootless, String host, String network)
      throws IOException {
    assertThat(arguments(podman(version, rootless, host)))
        .anyMatch(argument -> argument.startsWith("--network=" + network))
        .contains("--stop-timeout=0", "--security-opt=label=disable");
  }

  @Test
  void aWritableVarTmpIsAskedForAsDockerGivesNone() throws IOException {
    assertThat(arguments(podman("5.4.2", false, "pasta: {}")))
        .anyMatch(argument -> argument.startsWith("--tmpfs=/var/tmp:rw"));
  }

  @Test
  void whatCannotWorkIsRefusedWithItsRemedy() {
    assertThat(
            catchThrowableOfType(SandboxFault.class, () -> podman("5.4.2", true, "pasta: {}"))
                .remedy())
        .contains("passt");
    assertThat(
            catchThrowableOfType(
                    SandboxFault.class,
                    () -> EngineFacts.ofDocker(json("SecurityOptions: [name=rootless]")))
                .remedy())
        .contains("rootless Podman");
  }

  @Test
  void aLimitWithoutItsControllerIsLeftOutAndReported() throws IOException {
    EngineFacts ubuntu =
        podman("3.4.4", true, "cgroupVersion: v2, cgroupControllers: [memory, pids]");

    assertThat(arguments(ubuntu))
        .contains("--memory=1073741824", "--pids-limit=99")
        .doesNotContain("--cpus=2");
    assertThat(ubuntu.findings())
        .filteredOn(finding -> finding.level() == Finding.Level.WARNING)
        .singleElement()
        .satisfies(found -> assertThat(found.message()).endsWith("no limit on cpu."));
    assertThat(arguments(podman("3.4.4", false, "cgroupVersion: v1"))).contains("--cpus=2");
  }

  @Test
  void pastasWaysToTheHostAreClosedWhateverTheOperatorCloses() throws IOException {
    assertThat(
            Fence.arguments(
                TestSettings.with("sandbox.closed-networks=198.51.100.0/24").sandbox(),
                USER,
                podman("5.4.2", true, "pasta: {executable: p}")))
        .contains("--close=169.254.1.2", "--close=10.0.2.2/31");
  }

  @Test
  void underSelinuxTheLabelAndTheRelaysAreNamed() {
    assertThat(SelinuxLabels.findings(TestSettings.with("sandbox.host-ports=8443")))
        .extracting(Finding::remedy)
        .satisfiesExactly(
            label -> assertThat(label).contains("container_file_t 'target/unused(/.*)?'"),
            relay -> assertThat(relay).contains("connectto"));
  }
}
