package io.sdkfactory.engine.yocto;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.testing.Containers;
import io.sdkfactory.testing.TestSettings;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.testcontainers.containers.Container;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.utility.MountableFile;

/** Our checkout against plain kas's. {@code -Dkas.projects=N} tries more projects. */
@Tag("slow")
class KasComparisonIT {
  @Test
  void bothWriteTheSameConfiguration() throws Exception {
    String projects = System.getProperty("kas.projects", "6");
    try (GenericContainer<?> builder =
        Containers.of(TestSettings.with().sandbox().builderImage())
            .withNetworkMode("none")
            .withCommand("sleep", "infinity")
            .withCopyFileToContainer(
                MountableFile.forHostPath("containers/yocto", 0755), "/job/scripts")
            .withCopyFileToContainer(MountableFile.forClasspathResource("kas", 0755), "/kas")) {
      builder.start();

      Container.ExecResult comparison = builder.execInContainer("/kas/compare-with-kas", projects);

      assertThat(comparison.getStdout())
          .as(comparison.getStderr())
          .contains("The same for " + projects);
    }
  }
}
