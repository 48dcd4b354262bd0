package io.sdkfactory.client.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.client.Cache;
import io.sdkfactory.client.CachedSdks;
import io.sdkfactory.platform.signing.Keys;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Cli;
import io.sdkfactory.testing.Shelf;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What somebody does in their first hour with the client. */
@QuarkusTest
class NewcomerTest {
  @Inject Shelf shelf;
  @Inject Keys keys;
  @TempDir Path home;

  private final String project = Shelf.newProject();
  private final String spec = "{distro: poky, project: " + project + "}";
  private Api api;
  private Cli cli;

  @BeforeEach
  void connect() throws IOException {
    api = shelf.api().as("requester", project);
    cli = Cli.of(api, home).with("SDK_FACTORY_KEY", keys.newest());
  }

  @Test
  void afterLoginNoCommandNeedsAnOption() throws Exception {
    Sdk sdk = shelf.publishInstallable(spec, "true");
    cli.succeed("login", "127.0.0.1:" + api.root().getPort());
    Cli bare =
        cli.with("SDK_FACTORY_URL", "").with("SDK_FACTORY_TOKEN", "").with("SDK_FACTORY_KEY", "");

    assertThat(bare.succeed("install", sdk.id().substring(0, 8))).endsWith("environment-setup-a");
    assertThat(Files.getPosixFilePermissions(home.resolve(".config/sdk-factory/login")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    // The same service by another name is not known to be the same.
    assertThat(bare.expect(6, "status", "--url", "localhost:" + api.root().getPort()).err())
        .contains("A token is needed");
  }

  @Test
  void aRefusedTokenIsNotKept() {
    cli.with("SDK_FACTORY_TOKEN", "sdkf_wrong").expect(6, "login");

    assertThat(home.resolve(".config/sdk-factory/login")).doesNotExist();
  }

  @Test
  void anotherServicesKeyDoesNotDoForLogin() throws IOException {
    Path folder = Files.createDirectories(home.resolve(".config/sdk-factory"));
    Files.writeString(folder.resolve("trusted-keys"), "0".repeat(40) + "\n");

    assertThat(cli.with("SDK_FACTORY_KEY", "").expect(3, "login").err()).contains(keys.newest());
    assertThat(folder.resolve("login")).doesNotExist();
  }

  @Test
  void theStartOfAnIdDoesForTheWhole() throws Exception {
    String sdk = shelf.publishInstallable(spec, "true").id().substring(0, 8);
    String build =
        cli.expect(0, "request", "--distro", "poky", "--project", project, "--json")
            .json()
            .path("id")
            .asText()
            .substring(0, 8);

    assertThat(cli.succeed("cancel", build)).contains("cancelled");
    cli.expect(4, "logs", "--follow", build);
    assertThat(cli.succeed("sdks", "hold", sdk, "release-1")).contains("release-1");
    cli.succeed("init", sdk, "--dir", home);
    assertThat(cli.succeed("init", sdk, "--dir", home)).contains("as it is");
    assertThat(cli.expect(2, "init", "other.yml", "--dir", home).err())
        .contains("names an SDK already");
  }

  @Test
  void aServiceWithoutHttpsIsToldFromOneThatIsOutOfReach() throws Exception {
    try (ServerSocket plain = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      CompletableFuture<Cli.Result> result =
          CompletableFuture.supplyAsync(
              () -> cli.expect(7, "list", "--url", "https://127.0.0.1:" + plain.getLocalPort()));
      try (Socket caller = plain.accept()) {
        caller.getOutputStream().write("HTTP/1.1 400 Bad Request\r\n\r\n".getBytes(UTF_8));

        assertThat(result.get().err()).contains("start its URL with http://");
      }
    }
  }

  @Test
  void aWarmRunMakesNoMapper() throws Exception {
    Path lock = home.resolve("sdk-factory.lock");
    cli.succeed("refresh", "--sdk", shelf.publishInstallable(spec, "true").id(), "--lock", lock);
    cli.succeed("login");
    cli.succeed("install", "--lock", lock);
    ProcessBuilder run =
        new ProcessBuilder(
            System.getProperty("java.home") + "/bin/java",
            "-verbose:class",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "run",
            "--",
            "true");
    run.environment().clear();
    run.environment().putAll(Map.of("HOME", home.toString(), "PATH", System.getenv("PATH")));

    Process client = run.directory(home.toFile()).redirectErrorStream(true).start();
    List<String> loaded =
        new String(client.getInputStream().readAllBytes(), UTF_8).lines().toList();

    assertThat(client.waitFor()).isZero();
    assertThat(loaded)
        .anyMatch(line -> line.contains(".LockFile "))
        .noneMatch(line -> line.contains(".ObjectMapper "));
  }

  @Test
  void aDamagedCacheCanStillBeEmptied() throws Exception {
    assertThat(
            cli.with("SDK_FACTORY_CACHE_SIZE", "lots")
                .expect(0, "install", shelf.publishInstallable(spec, "true").id())
                .err())
        .contains("'lots' is not a size");
    Path downloads = home.resolve(".cache/sdk-factory/downloads");
    try (Stream<Path> files = Files.list(downloads)) {
      for (Path file : files.toList()) {
        Files.writeString(file, "{");
      }
    }

    cli.succeed("cache", "prune", "--max-size", "0");

    assertThat(downloads).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aTokenFileMayComeFromWindowsAndBeNamedWithATilde(String encoding) throws IOException {
    Files.writeString(
        home.resolve("token"), (char) 0xfeff + api.token() + "\r\n", Charset.forName(encoding));
    Cli withFile = cli.with("SDK_FACTORY_TOKEN", "");

    assertThat(withFile.with("SDK_FACTORY_TOKEN_FILE", "~/token").succeed("templates"))
        .contains("debian-12");
    assertThat(withFile.succeed("templates", "--token-file=~/token")).contains("debian-12");
  }

  @Test
  void aSpecFileIsCheckedAndThenInstalled() throws Exception {
    Path file = Files.writeString(home.resolve("spec.yml"), spec);

    assertThat(cli.succeed("validate", file)).contains("core-image-minimal");
    assertThat(cli.expect(5, "install", file).err())
        .contains("sdk-factory request " + file + " --wait");

    shelf.publishInstallable(spec, "true");
    cli.expect(7, "run", file, "--", "sh", "-c", "test -n \"$SDK_HOME\" && exit 7");
    cli.with("SHELL", "false").expect(1, "shell", file);
    cli.expect(127, "run", "--spec", file, "--", "hello.c");
  }

  @Test
  void aPathThatInstallersCannotTakeIsRefusedBeforeAnyDownload() throws Exception {
    Sdk sdk = shelf.publishInstallable(spec, "true");

    assertThat(cli.expect(8, "install", sdk.id(), "--dir", home + "/josé").err())
        .contains("only letters from A to Z")
        .doesNotContain("Downloading");
  }

  @Test
  void theCacheKeepsToItsLimitButNotAtTheCostOfWhatIsInUse() throws Exception {
    Cli frugal = cli.with("SDK_FACTORY_CACHE_SIZE", "0");
    String old = shelf.publishInstallable(spec, "true").id();
    Path oldScript = Path.of(frugal.succeed("install", old));
    String edited = frugal.succeed("install", shelf.publishInstallable(spec, "true").id());
    new CachedSdks(new Cache(home.resolve(".cache/sdk-factory")))
        .noteEditorFile(Files.writeString(home.resolve(".clangd"), edited));
    try (Stream<Path> cached = Files.walk(home)) {
      for (Path path : cached.toList()) {
        Files.setLastModifiedTime(path, FileTime.fromMillis(0));
      }
    }
    String first = shelf.publishInstallable(spec, "true").id();
    String second = shelf.publishInstallable(spec, "true").id();

    assertThat(frugal.expect(0, "install", first).err()).contains("Removed SDK " + old);
    frugal.succeed("install", second);

    assertThat(oldScript.getParent()).doesNotExist();
    assertThat(Path.of(edited)).exists();
    assertThat(cli.succeed("cache", "list")).containsSubsequence(second, first).doesNotContain(old);
    assertThat(cli.succeed("cache", "prune")).isEqualTo("There are none.");
    assertThat(cli.succeed("cache", "prune", "--max-size", "0")).contains(first, second);
    assertThat(home.resolve(".cache/sdk-factory/downloads")).isEmptyDirectory();
  }
}
