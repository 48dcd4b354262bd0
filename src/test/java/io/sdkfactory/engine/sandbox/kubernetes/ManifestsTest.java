package io.sdkfactory.engine.sandbox.kubernetes;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import io.sdkfactory.core.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Against fabric8's current schema, since the control plane of the tests drops what it does not
 * know.
 */
class ManifestsTest {
  private static final KubernetesSerialization YAML = new KubernetesSerialization();

  static void assertRestricted(PodSpec pod) {
    assertThat(pod.getSecurityContext().getRunAsNonRoot()).isTrue();
    assertThat(pod.getSecurityContext().getSeccompProfile().getType()).isEqualTo("RuntimeDefault");
    assertThat(pod.getVolumes()).allMatch(volume -> volume.getHostPath() == null);
    assertThat(pod.getContainers())
        .allSatisfy(
            container -> {
              assertThat(container.getSecurityContext().getAllowPrivilegeEscalation()).isFalse();
              assertThat(container.getSecurityContext().getCapabilities().getDrop())
                  .containsExactly("ALL");
            });
  }

  static Stream<String> documents() throws IOException {
    List<String> documents = new ArrayList<>();
    for (Path file :
        Stream.concat(
                Trees.list(Path.of("k8s")).stream(),
                Stream.of(Path.of("src/main/resources/kubernetes/job.yaml")))
            .toList()) {
      if (Files.isRegularFile(file) && !file.endsWith("kustomization.yaml")) {
        documents.addAll(List.of(Files.readString(file).split("(?m)^---\n", -1)));
      }
    }
    return documents.stream();
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("documents")
  void everyKindAndFieldIsKnown(String document) {
    Object resource = YAML.unmarshal(document);

    assertThat(resource).isNotInstanceOf(GenericKubernetesResource.class);
    assertThat(resource.toString()).doesNotContainPattern("additionalProperties=\\{[^}]");
  }

  @Test
  void theServiceIsRestrictedToo() throws IOException {
    Deployment service =
        YAML.unmarshal(
            Files.readString(Path.of("k8s/base/service.yaml")).split("---", -1)[0],
            Deployment.class);

    assertRestricted(service.getSpec().getTemplate().getSpec());
  }
}
