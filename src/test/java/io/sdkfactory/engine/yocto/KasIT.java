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
import io.sdkfactory.spec.CanonicalJson;
import io.sdkfactory.spec.Lock;
import io.sdkfactory.spec.Spec;
import io.sdkfactory.spec.Templates;
import io.sdkfactory.store.DataFolder;
import io.sdkfactory.store.Digest;
import io.sdkfactory.testing.Command;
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
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real kas and git in the builder image, on small projects behind a password. No BitBake. */
class KasIT {
  private static final String PASSWORD = "marker-7f3a-secret";
  private static final String LAYER = "conf/layer.conf";
  private static final String BOARD =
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
  private static final String PATCH = "--- a/note\n+++ b/note\n@@ -1 +1 @@\n-plain\n+patched\n";

  @TempDir Path folder;
  private final List<String> log = new ArrayList<>();
  private final List<String> settings = new ArrayList<>();
  private LoopbackServer server;
  private GitRepository board;
  private GitRepository base;
  private GitRepository bsp;
  private Assignment work;
  private Kas kas;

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

  private static String baseWith(String bspRevision) {
    return "header: {version: 14}\nrepos: {bsp: {url: 'git@git.example.org:bsp.git', "
        + bspRevision
        + "}}";
  }

  private Checkout checkOut(String fields) throws IOException {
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

  private String commitOf(String repository, String fields) throws IOException {
    return checkOut(fields).lock().repositories().get(repository).commit();
  }

  private void assertFails(String fields, FailureCode code, String... causes) {
    BuildFailure failure = catchThrowableOfType(BuildFailure.class, () -> checkOut(fields));
    assertThat(failure)
        .as(() -> String.join("\n", log))
        .hasMessageContainingAll(causes)
        .extracting(BuildFailure::code)
        .isEqualTo(code);
  }

  private static String pin(String repository, String commit) {
    return "lock: {repositories: {%s: {commit: %s}}}".formatted(repository, commit);
  }

  @Test
  void locksUpstreamUrlsBaseCommitsAndPatchDigests() throws Exception {
    Checkout checkout = checkOut("");

    assertThat(checkout.lock().repositories())
        .isEqualTo(
            Map.of(
                "kas-project",
                    new Lock.Repository(
                        "https://git.example.org/board.git",
                        board.git("rev-parse", "HEAD"),
                        List.of()),
                "bsp",
                    new Lock.Repository(
                        "git@git.example.org:bsp.git", bsp.git("rev-parse", "HEAD"), List.of()),
                "base",
                    new Lock.Repository(
                        "https://git.example.org/base.git",
                        base.git("rev-parse", "HEAD"),
                        List.of(new Lock.Patch("board/note.patch", Digest.of(PATCH))))));
    assertThat(work.workspace().work().readText("layers/base/note", 100)).isEqualTo("patched\n");
    assertThat(checkout.targets()).containsExactly("board-image");
    assertThat(checkout.layers()).containsExactly("base", "bsp", "meta-board");
    assertThat(checkout.machines()).containsExactly("kit");
  }

  @Test
  void thePasswordIsInNoLogOrFileThatTheStepLeaves() throws Exception {
    checkOut("");
    work.workspace()
        .writeInput("scripts/leak", "#!/bin/sh\ncat ~/.netrc\n")
        .toFile()
        .setExecutable(true, false);
    Settings all = TestSettings.with(settings.toArray(String[]::new));
    new Steps(new ContainerSandbox(all), new NetworkAccess(all, new Credentials(all)), all)
        .run(work, Steps.Network.OWN, List.of("leak"), List.of(), new GitConsole());

    assertThat(log)
        .contains("machine localhost login ci password ***")
        .noneMatch(line -> line.contains(PASSWORD));
    assertThat(Command.run(folder, "grep", "-rl", PASSWORD, "data").output()).isEmpty();
  }

  @Test
  void aProjectWithoutTheCredentialFailsAtOnce() {
    assertFails("project: other", FailureCode.AUTHENTICATION_FAILED, "localhost");
  }

  @Test
  void completesALockFileAndKeepsItsPinsUnlessTheSpecHasItsOwn() throws Exception {
    String oldest = bsp.git("rev-parse", "HEAD");
    String locked = bsp.commit();
    bsp.commit();
    String floating = base.commit();
    board.commit(
        "kas/board.lock.yml",
        "header: {version: 14}\noverrides: {repos: {bsp: {commit: '" + locked + "'}}}");

    assertThat(checkOut("").lock().repositories())
        .extractingByKeys("bsp", "base")
        .extracting(Lock.Repository::commit)
        .containsExactly(locked, floating);
    assertThat(commitOf("bsp", pin("bsp", oldest))).isEqualTo(oldest);
  }

  @Test
  void aLockHoldsTheProjectAndItsAddedLayers() throws Exception {
    GitRepository extra = GitRepository.create(folder, folder.resolve("web"), "extra");
    extra.commit("meta-extra/" + LAYER, "");
    String layers =
        "layers: [{url: 'https://git.example.org/extra.git', ref: main, paths: meta-extra}]";
    Checkout first = checkOut(layers);
    for (GitRepository repository : List.of(board, base, bsp, extra)) {
      repository.commit();
    }

    assertThat(first.layers()).contains("meta-extra");
    assertThat(checkOut(layers + ", lock: " + CanonicalJson.write(first.lock())).lock())
        .isEqualTo(first.lock());
  }

  @Test
  void downloadsOnlyWhatIsNewAndMendsADamagedReference() throws Exception {
    checkOut("");
    String pushed = base.commit();
    Path hidden = Files.createDirectory(folder.resolve("hidden"));
    List<Path> knownObjects =
        List.of(base.publishedObject("HEAD:note"), board.publishedObject("HEAD:note.patch"));
    for (Path object : knownObjects) {
      Files.move(object, hidden.resolve(object.getFileName()));
    }

    assertThat(commitOf("base", "")).isEqualTo(pushed);
    assertThat(Command.succeed(folder, "find", "data/work", "-name", "alternates")).isEmpty();

    for (Path object : knownObjects) {
      Files.move(hidden.resolve(object.getFileName()), object);
    }
    Command.succeed(
        folder, "find", "data/caches", "-name", knownObjects.get(1).getFileName(), "-delete");

    assertThat(commitOf("base", "")).isEqualTo(pushed);
    assertThat(work.workspace().work().readText("layers/base/note", 100)).isEqualTo("patched\n");
  }

  @Test
  void refusesATagThatHasMoved() throws Exception {
    String tagged = bsp.git("rev-parse", "HEAD");
    bsp.git("commit", "--allow-empty", "--message=later");
    bsp.git("tag", "v1");
    bsp.publish();
    base.commit("kas/base.yml", baseWith("tag: v1"));

    assertFails(pin("bsp", tagged), FailureCode.LOCK_UNSATISFIABLE, "bsp", "v1", tagged);
  }

  @ParameterizedTest
  @ValueSource(strings = {"base", "bsp", "kas-project"})
  void refusesACommitThatIsGone(String repository) {
    assertFails(
        pin(repository, "1".repeat(40)),
        FailureCode.LOCK_UNSATISFIABLE,
        repository,
        "1".repeat(40));
  }

  @Test
  void refusesACheckoutThatIsNotAtItsPin() throws Exception {
    String earlier = bsp.git("rev-parse", "HEAD");
    bsp.commit("kas.yml", "header: {version: 14}");
    // Two entries for one folder: checking the second out moves the first off its pin.
    board.commit(
        "kas/board.yml",
        BOARD.replace("includes: [", "includes: [{repo: bsp, file: kas.yml}, ")
            + "  bsp: {url: 'git@git.example.org:bsp.git', branch: main}");
    base.commit(
        "kas/base.yml",
        "header: {version: 14}\nrepos: {twin: {url: 'git@git.example.org:bsp.git', path: bsp, commit: '"
            + earlier
            + "'}}");

    assertFails(
        pin("bsp", bsp.git("rev-parse", "HEAD")), FailureCode.LOCK_UNSATISFIABLE, "not at its pin");
  }

  @Test
  void aRepositoryOffTheAllowListIsNotContacted() {
    settings.add("allowed-repositories=https://git.example.org/");

    assertFails("", FailureCode.REPOSITORY_NOT_ALLOWED, "git@git.example.org:bsp.git");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          branch: main        | branch: mian        | UNKNOWN_REVISION | mian
          path: note.patch    | path: kas/board.yml | PATCH_FAILED     | kas/board.yml
          path: note.patch    | path: absent.patch  | PATCH_FAILED     | absent.patch
          meta-unused: disabled | meta-unused:      | LAYER_MISSING    | meta-unused
          target:             | tagret:             | INVALID_KAS_FILE | tagret
          kas/base.yml        | kas/absent.yml      | INVALID_KAS_FILE | absent.yml
          target: board-image | build_system: isar  | INVALID_KAS_FILE | Isar
          base.git            | absent.git          | CHECKOUT_FAILED  | absent.git
          """)
  void saysWhatIsWrongWithAProject(String right, String wrong, FailureCode code, String cause)
      throws Exception {
    board.commit("kas/board.yml", BOARD.replace(right, wrong));

    assertFails("", code, cause);
  }

  @Test
  void looksUpTheBranchesThatRecipesFollowUnlessTheyArePinned() throws Exception {
    checkOut("");
    Lock.Revision earlier =
        new Lock.Revision(
            "app",
            "SRCREV",
            "https://git.example.org/bsp.git",
            "main",
            bsp.git("rev-parse", "HEAD"));
    String pushed = bsp.commit();

    assertThat(kas.currentRevisions(work, List.of(earlier), Lock.EMPTY))
        .containsExactly(earlier.at(pushed));
    assertThat(
            kas.currentRevisions(
                work, List.of(earlier), Lock.EMPTY.withParsed(null, List.of(earlier))))
        .containsExactly(earlier);
  }
}
