package io.sdkfactory.engine.sandbox.kubernetes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.client.Config;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientBuilder;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.PackagedService;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A real API server, Job controller and scheduler on loopback, with the production overlay applied.
 */
public final class ControlPlane implements AutoCloseable {
  public static final String NAMESPACE = "sdk-factory";

  private final Path folder;
  private final int port = PackagedService.freePort();
  private final Deque<Process> processes = new ArrayDeque<>();
  public final KubernetesClient admin;

  public ControlPlane(Path parent) throws Exception {
    folder = Files.createDirectories(parent.resolve("control-plane"));
    String etcd = "http://127.0.0.1:" + PackagedService.freePort();
    Command.succeed(folder, "openssl", "genrsa", "-traditional", "-out", "accounts.key", "2048");
    Files.writeString(folder.resolve("tokens.csv"), "admin-token,admin,admin,system:masters\n");
    start(
        "etcd",
        "--data-dir=etcd",
        "--listen-client-urls=" + etcd,
        "--advertise-client-urls=" + etcd,
        "--listen-peer-urls=http://127.0.0.1:" + PackagedService.freePort());
    start(
        "kube-apiserver",
        "--etcd-servers=" + etcd,
        "--cert-dir=certs",
        "--bind-address=127.0.0.1",
        "--advertise-address=127.0.0.1",
        "--secure-port=" + port,
        "--endpoint-reconciler-type=none",
        "--authorization-mode=RBAC",
        "--token-auth-file=tokens.csv",
        "--service-account-issuer=tests",
        "--service-account-key-file=accounts.key",
        "--service-account-signing-key-file=accounts.key",
        "--disable-admission-plugins=TaintNodesByCondition");
    Path kubeconfig = kubeconfig("admin", "admin-token");
    admin = clientOf(kubeconfig);
    await()
        .atMost(Duration.ofMinutes(2))
        .ignoreExceptions()
        .until(() -> "ok".equals(admin.raw("/readyz")));
    List<String> quiet =
        List.of(
            "--kubeconfig=" + kubeconfig, "--port=0", "--secure-port=0", "--leader-elect=false");
    start(
        Stream.concat(
                Stream.of(
                    "kube-controller-manager",
                    "--controllers=job,garbagecollector,serviceaccount,serviceaccount-token,persistentvolume-binder",
                    "--service-account-private-key-file=accounts.key"),
                quiet.stream())
            .toArray(String[]::new));
    start(Stream.concat(Stream.of("kube-scheduler"), quiet.stream()).toArray(String[]::new));
    apply();
  }

  /** Credentials with the rights that the manifests give the service, and no others. */
  public Path kubeconfigOfService() throws IOException {
    Secret token =
        await()
            .atMost(Duration.ofMinutes(1))
            .until(
                () ->
                    admin.secrets().list().getItems().stream()
                        .filter(
                            secret ->
                                secret.getMetadata().getName().startsWith("sdk-factory-token"))
                        .findFirst(),
                Optional::isPresent)
            .get();
    return kubeconfig(
        "service", new String(Base64.getDecoder().decode(token.getData().get("token")), UTF_8));
  }

  public static KubernetesClient clientOf(Path kubeconfig) {
    return new KubernetesClientBuilder()
        .withConfig(Config.fromKubeconfig(kubeconfig.toFile()))
        .build();
  }

  @Override
  public void close() {
    admin.close();
    processes.forEach(process -> process.destroyForcibly().onExit().join());
  }

  /** This Kubernetes has disruption budgets only under their beta name. */
  private void apply() throws Exception {
    String manifests =
        Command.succeed(Path.of("."), "kubectl", "kustomize", "k8s/production")
            .replace("policy/v1\n", "policy/v1beta1\n");
    String volume =
        "{apiVersion: v1, kind: PersistentVolume, metadata: {name: shared}, spec: {accessModes: [ReadWriteMany], capacity: {storage: 1Ti}, hostPath: {path: /unused}}}";
    for (HasMetadata resource :
        admin
            .load(new ByteArrayInputStream((manifests + "---\n" + volume).getBytes(UTF_8)))
            .items()) {
      admin.resource(resource).create();
    }
    await()
        .atMost(Duration.ofMinutes(1))
        .until(
            () ->
                admin
                    .persistentVolumeClaims()
                    .withName("sdk-factory-work")
                    .get()
                    .getStatus()
                    .getPhase()
                    .equals("Bound"));
  }

  private Path kubeconfig(String name, String token) throws IOException {
    String text =
        """
        apiVersion: v1
        kind: Config
        current-context: tests
        clusters: [{name: tests, cluster: {server: "https://127.0.0.1:%d", insecure-skip-tls-verify: true}}]
        users: [{name: tests, user: {token: "%s"}}]
        contexts: [{name: tests, context: {cluster: tests, user: tests, namespace: %s}}]
        """;
    return Files.writeString(
        folder.resolve(name + ".kubeconfig"), text.formatted(port, token, NAMESPACE));
  }

  private void start(String... command) throws IOException {
    processes.push(
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve(command[0] + ".log").toFile())
            .start());
  }
}
