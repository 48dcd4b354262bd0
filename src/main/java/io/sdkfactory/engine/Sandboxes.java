package io.sdkfactory.engine;

import io.fabric8.kubernetes.client.Config;
import io.fabric8.kubernetes.client.KubernetesClientBuilder;
import io.sdkfactory.engine.sandbox.Sandbox;
import io.sdkfactory.engine.sandbox.container.ContainerSandbox;
import io.sdkfactory.engine.sandbox.kubernetes.KubernetesSandbox;
import io.sdkfactory.platform.settings.Settings;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.io.IOException;

/** Chooses the sandbox. */
final class Sandboxes {
  @Produces
  @Singleton
  Sandbox sandbox(Settings settings) throws IOException {
    if (settings.kubernetes().namespace().isEmpty()) {
      return new ContainerSandbox(settings);
    }
    // The Pod's service account, or else KUBECONFIG.
    Config cluster = Config.autoConfigure(null);
    cluster.setNamespace(settings.kubernetes().namespace().get());
    cluster.setRequestRetryBackoffLimit(3);
    return new KubernetesSandbox(
        settings, new KubernetesClientBuilder().withConfig(cluster).build());
  }
}
