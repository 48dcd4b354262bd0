package io.sdkfactory.engine.yocto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.Assignments;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.Credentials;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.engine.NetworkAccess;
import io.sdkfactory.engine.PublicUrl;
import io.sdkfactory.engine.Steps;
import io.sdkfactory.engine.Workspaces;
import io.sdkfactory.engine.sandbox.Sandbox;
import io.sdkfactory.engine.sandbox.StopSignal;
import io.sdkfactory.engine.sandbox.container.ContainerSandbox;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.engine.spec.Templates;
import io.sdkfactory.engine.yocto.layerindex.LayerIndex;
import io.sdkfactory.platform.settings.Settings;
import io.sdkfactory.testing.GitRepository;
import io.sdkfactory.testing.LoopbackServer;
import io.sdkfactory.testing.Specs;
import io.sdkfactory.testing.TestSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Real checkouts in the builder image, of small projects behind a password. No BitBake. */
abstract class CheckoutFixture {
  static final String PASSWORD = "marker-7f3a-secret";
  static final String LAYER = "conf/layer.conf";

  @TempDir Path folder;
  final List<String> log = new ArrayList<>();
  final List<String> settings = new ArrayList<>();
  LoopbackServer server;
  Assignment work;
  Steps steps;
  Checkouts checkouts;

  /** The fields of a spec that name the project. */
  abstract String project();

  @BeforeEach
  void startTheServer() throws Exception {
    Path web = Files.createDirectory(folder.resolve("web"));
    server = new LoopbackServer(web, PASSWORD);
    Files.writeString(folder.resolve("password"), PASSWORD + "\n");
    Path credentials =
        Files.writeString(
            folder.resolve("credentials.yml"),
            "git: {projects: [default], host: localhost, username: ci, passwordFile: password}");
    String mirror = "http://localhost:" + server.port() + "/";
    settings.addAll(
        List.of(
            "credentials-file=" + credentials,
            "sandbox.host-ports=" + server.port(),
            "git-mirrors=https://git.example.org/=%s,git@git.example.org:=%<s".formatted(mirror)));
  }

  @AfterEach
  void stopTheServer() {
    server.close();
  }

  /** Empty, at https://git.example.org/NAME.git. */
  GitRepository repository(String name) throws Exception {
    return GitRepository.create(folder, folder.resolve("web"), name);
  }

  Checkout offer() throws IOException {
    return checkouts.setUp(work);
  }

  Lock checkOut(String fields) throws IOException {
    Settings all = TestSettings.with(settings.toArray(String[]::new));
    Sandbox sandbox = new ContainerSandbox(all);
    Spec spec = Specs.of("{" + project() + ", " + fields + "}");
    work =
        new Assignments(
                all,
                new Templates(all),
                sandbox,
                new Workspaces(TestSettings.dataFolder(folder.resolve("data")), sandbox))
            .create(
                spec,
                spec.pins(),
                new Assignments.Setting(
                    "kas", Caches.of(spec.project()), log::add, progress -> {}, new StopSignal()));
    steps = new Steps(sandbox, new NetworkAccess(all, new Credentials(all)), all);
    checkouts = new Checkouts(steps, all, new PublicUrl(all, 0), new LayerIndex(all));
    return checkouts.checkOut(work);
  }

  String commitOf(String repository, String fields) throws IOException {
    return checkOut(fields).yocto().repositories().get(repository).commit();
  }

  void assertFails(String fields, FailureCode code, String... causes) {
    BuildFailure failure =
        catchThrowableOfType(
            BuildFailure.class,
            () -> {
              checkOut(fields);
              offer();
            });
    assertThat(failure)
        .as(() -> String.join("\n", log))
        .hasMessageContainingAll(causes)
        .extracting(BuildFailure::code)
        .isEqualTo(code);
  }

  static String pin(String repository, String commit) {
    return "lock: {repositories: {%s: {commit: %s}}}".formatted(repository, commit);
  }
}
