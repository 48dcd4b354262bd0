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
import io.sdkfactory.sandbox.Sandbox;
import io.sdkfactory.sandbox.StopSignal;
import io.sdkfactory.sandbox.container.ContainerSandbox;
import io.sdkfactory.settings.Settings;
import io.sdkfactory.spec.Spec;
import io.sdkfactory.spec.Templates;
import io.sdkfactory.store.DataFolder;
import io.sdkfactory.testing.GitRepository;
import io.sdkfactory.testing.LoopbackServer;
import io.sdkfactory.testing.Specs;
import io.sdkfactory.testing.TestSettings;
import jakarta.ws.rs.PATCH;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Real kas and git in the builder image, on small projects behind a password. No BitBake. */
abstract class KasFixture {
  static final String PASSWORD = "marker-7f3a-secret";
  static final String LAYER = "conf/layer.conf";
  static final String BOARD =
      """
      header:
        version: 14
        includes: [{repo: base, file: kas/base.yml}]
      target: board-image
      env: {FLAVOUR: null}
      repos:
        board:
          layers: {meta-board: , meta-unused: disabled}
        base:
          url: https://git.example.org/base.git
          branch: main
          patches:
            note: {repo: board, path: note.patch}
      """;
  static final String PATCH = "--- a/note\n+++ b/note\n@@ -1 +1 @@\n-plain\n+patched\n";

  @TempDir Path folder;
  final List<String> log = new ArrayList<>();
  final List<String> settings = new ArrayList<>();
  LoopbackServer server;
  GitRepository board;
  GitRepository base;
  GitRepository bsp;
  Assignment work;
  Kas kas;

  @BeforeEach
  void publishAProject() throws Exception {
    Path web = Files.createDirectory(folder.resolve("web"));
    server = new LoopbackServer(web, PASSWORD);
    bsp = GitRepository.create(folder, web, "bsp");
    bsp.commit(LAYER, "", "conf/machine/kit.conf", "");
    base = GitRepository.create(folder, web, "base");
    base.commit(LAYER, "", "note", "plain\n", "kas/base.yml", baseWith("refspec: main"));
    board = GitRepository.create(folder, web, "board");
    board.commit("meta-board/" + LAYER, "", "kas/board.yml", BOARD, "note.patch", PATCH);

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

  static String baseWith(String bspRevision) {
    return "header: {version: 14}\nrepos: {bsp: {url: 'git@git.example.org:bsp.git', "
        + bspRevision
        + "}}";
  }

  Checkout checkOut(String fields) throws IOException {
    Settings all = TestSettings.with(settings.toArray(String[]::new));
    Sandbox sandbox = new ContainerSandbox(all);
    Spec spec =
        Specs.of(
            "{kas: {url: 'https://git.example.org/board.git', files: kas/board.yml}, "
                + fields
                + "}");
    work =
        new Assignments(
                all,
                new Templates(all),
                sandbox,
                new Workspaces(new DataFolder(folder.resolve("data")), sandbox))
            .create(
                "kas",
                spec,
                Caches.of(spec.project()),
                spec.pins(),
                log::add,
                progress -> {},
                new StopSignal());
    kas =
        new Kas(
            new Steps(sandbox, new NetworkAccess(all, new Credentials(all)), all),
            all,
            new PublicUrl(all, 0));
    return kas.checkOut(work);
  }

  String commitOf(String repository, String fields) throws IOException {
    return checkOut(fields).lock().repositories().get(repository).commit();
  }

  void assertFails(String fields, FailureCode code, String... causes) {
    BuildFailure failure = catchThrowableOfType(BuildFailure.class, () -> checkOut(fields));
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
