package io.sdkfactory;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.bootstrap.BootstrapAppModelFactory;
import io.quarkus.maven.dependency.ResolvedDependency;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Maven's own dependency tree leaves out what Quarkus adds at build time, so ask Quarkus. */
class NoKotlinTest {

  @Test
  void noClasspathHoldsKotlin() throws Exception {
    List<String> artifacts =
        BootstrapAppModelFactory.newInstance()
            .setProjectRoot(Path.of("").toAbsolutePath())
            .setLocalProjectsDiscovery(true)
            .resolveAppModel()
            .getApplicationModel()
            .getDependencies()
            .stream()
            .map(ResolvedDependency::toCompactCoords)
            .toList();

    assertThat(artifacts)
        .as("the list covers run time and build time")
        .anyMatch(artifact -> artifact.contains(":commons-compress:"))
        .anyMatch(artifact -> artifact.contains(":quarkus-smallrye-openapi-deployment:"));
    assertThat(artifacts.stream().filter(artifact -> artifact.contains("kotlin"))).isEmpty();
  }
}
