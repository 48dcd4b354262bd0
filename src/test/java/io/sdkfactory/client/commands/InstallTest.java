package io.sdkfactory.client.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.core.Digest;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Cli;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

@QuarkusTest
class InstallTest extends InstallFixture {
  @Test
  void installsOnceAndTheResultVerifiesWithNoService() throws Exception {
    String sdk = publish();

    assertThat(cli.succeed("install", sdk, "--dir", target))
        .isEqualTo(target + "/environment-setup-a");
    cli.succeed("install", sdk, "--dir", target);
    assertThat(ran).hasSize(1);
    assertThat(cli.with("HOME", home.resolve("colleague")).succeed("verify", "--installed", target))
        .contains("ok: environment-setup-a");

    network.close();
    cli.succeed("verify", "--installed", target);
    Files.writeString(target.resolve("environment-setup-a"), "evil", StandardOpenOption.APPEND);
    assertThat(cli.expect(3, "verify", "--installed", target).out())
        .startsWith("changed: environment-setup-a");
  }

  @Test
  void aKeyIsNeverAcceptedSilently() throws Exception {
    String sdk = publish();
    Cli unpinned = cli.with("SDK_FACTORY_KEY", "");

    Cli.Result refused = unpinned.expect(3, "install", sdk, "--json");
    assertThat(refused.json().at("/error/code").asText()).isEqualTo("untrusted-key");
    assertThat(refused.err()).contains(keys.newest(), "keys trust");
    unpinned.expect(3, "install", sdk, "--key", "0".repeat(40));
    unpinned.expect(2, "keys", "trust", keys.newest().substring(24));
    assertThat(ran).doesNotExist();

    unpinned.succeed("keys", "trust", keys.newest());
    unpinned.succeed("install", sdk);
  }

  @Test
  void aBrokenDownloadCarriesOn() throws Exception {
    network.tamper =
        (path, body) ->
            path.endsWith(".sh") ? Arrays.copyOf(body, Math.min(body.length, 300)) : body;

    cli.succeed("install", publish());

    assertThat(network.requests).anyMatch(request -> request.endsWith("sdk.sh bytes=300-"));
  }

  @Test
  void aChangedInstallerIsNotRunEvenIfItsRecordAgrees() throws Exception {
    Sdk sdk = shelf.publishInstallable(spec, "echo >> " + ran);
    byte[] evil = Files.readAllBytes(shelf.api().download("sdks/" + sdk.id() + "/installer", home));
    evil[12] ^= 1;
    network.tamper = (path, body) -> path.endsWith(".sh") ? evil : body;
    assertThat(cli.expect(3, "install", sdk.id()).err()).contains("does not have the digest");

    String evilDigest = Digest.of(evil).hex();
    network.tamper =
        (path, body) ->
            path.endsWith(sdk.id())
                ? new String(body, UTF_8)
                    .replace(sdk.installer().content().digest().hex(), evilDigest)
                    .replace("script-inventory", "other")
                    .getBytes(UTF_8)
                : path.endsWith(".sh") ? evil : body;
    assertThat(cli.expect(3, "install", sdk.id()).err()).contains("should have the digest");
    cli.expect(3, "download", sdk.id(), "--dir", target);

    assertThat(ran).doesNotExist();
    assertThat(target.resolve("sdk.sh")).doesNotExist();
  }

  @Test
  void saysAllThatThisMachineLacksBeforeItDownloads() throws Exception {
    String foreign = shelf.publishInstallable(spec.replace("}", ", host: ppc64}"), "true").id();

    assertThat(
            cli.with("PATH", home)
                .expect(8, "install", foreign, "--dir", home.resolve("a$(b)"))
                .err())
        .contains("runs on ppc64", "missing: sh, tar, xz", "can hold only");
    assertThat(network.requests).noneMatch(request -> request.contains("/files/"));
  }

  @Test
  void aFailedInstallerLeavesNothing() throws Exception {
    String sdk = shelf.publishInstallable(spec, "echo no python; exit 1").id();

    assertThat(cli.expect(1, "install", sdk, "--dir", target).err())
        .contains("status 1", "no python");
    assertThat(target).isEmptyDirectory();
  }

  @Test
  void anotherSdkIsDeletedOnlyOnRequest() throws Exception {
    Files.writeString(Files.createDirectory(target).resolve("thesis"), "");
    assertThat(cli.expect(2, "install", publish(), "--dir", target, "--replace").err())
        .contains("holds no SDK");
    Files.delete(target.resolve("thesis"));
    cli.succeed("install", publish(), "--dir", target);
    String other = publish();

    assertThat(cli.expect(2, "install", other, "--dir", target).err()).contains("--replace");
    cli.succeed("install", other, "--dir", target, "--replace");
  }

  @Test
  void anotherSdkInPlaceOfTheOneAskedForIsRefused() throws Exception {
    String wanted = publish();
    String other = shelf.publishInstallable("{distro: poky}", "echo >> " + ran).id();
    Api api = shelf.api();
    String record = api.get("sdks/" + other).text();
    Path specFile = Files.writeString(home.resolve("spec.yml"), spec);

    for (String swapped : List.of(record, record.replace(other, wanted))) {
      network.tamper =
          (path, body) ->
              path.matches(".*sdks/(latest.*|" + wanted + ")") ? swapped.getBytes(UTF_8) : body;
      cli.expect(3, "install", "--sdk", wanted);
      cli.expect(3, "install", specFile);
      cli.expect(3, "refresh", "--sdk", wanted, "--lock", home.resolve("lock"));
    }

    assertThat(ran).doesNotExist();
    assertThat(home.resolve("lock")).doesNotExist();
  }

  @Test
  void aBuildFolderOfAnotherSdkStopsItsBuildTool() throws Exception {
    String first = publish();
    Path build = Files.createDirectory(home.resolve("b"));
    Files.writeString(
        build.resolve("CMakeCache.txt"), "CMAKE_TOOLCHAIN_FILE=" + cli.succeed("install", first));
    Files.writeString(build.resolve("Makefile"), "all:");
    String second = publish();

    cli.succeed("run", "--sdk", first, "--", "make", "-sC", build);
    assertThat(
            cli.expect(1, "run", "--sdk", second, "--", "sh", "-c", "cd " + build + ";make").err())
        .contains("configured with another SDK", "--fresh");
    cli.succeed("run", "--sdk", second, "--", "rm", "-r", build);
  }

  @Test
  void aSourcedSdksVariablesDoNotReachAnothersCommand() throws Exception {
    // A command gets the variables of this process, so one of those stands for the SDK's.
    Path other = Files.createDirectory(home.resolve("other"));
    Files.writeString(other.resolve("environment-setup-b"), "export HOME=" + System.getenv("HOME"));

    assertThat(
            cli.with("OECORE_NATIVE_SYSROOT", other.resolve("sysroots/host"))
                .run("run", "--sdk", publish(), "--", "sh", "-c", "! printenv HOME")
                .status())
        .isZero();
  }

  @Test
  void aLockFileFollowsItsSpecFile() throws Exception {
    publish();
    Path specFile = Files.writeString(home.resolve("sdk.yml"), spec);
    Path lock = home.resolve("sdk-factory.lock");
    cli.succeed("init", specFile, "--dir", home);
    cli.succeed("refresh", "--check", "--lock", lock);

    String edited = spec.replace("}", ", packages: {target: more}}");
    Files.writeString(specFile, edited);

    assertThat(cli.expect(10, "refresh", "--check", "--lock", lock).err())
        .contains("behind its spec");
    String next = shelf.publishInstallable(edited, "true").id();
    cli.succeed("refresh", "--lock", lock);
    assertThat(lock).content().contains(next);
  }

  @Test
  void goesThroughTheProxyThatTheEnvironmentNames() throws Exception {
    Cli proxied =
        cli.with("SDK_FACTORY_URL", "http://sdk.invalid").with("http_proxy", network.url());

    assertThat(proxied.succeed("show", publish())).contains("sdk.sh");
    cli.with("http_proxy", "http://proxy.invalid")
        .with("NO_PROXY", "example.org, 127.0.0.1")
        .succeed("list");
  }

  @Test
  void everyCommandHasHelpAndCompletion() {
    String completion = cli.succeed("completion");

    assertThat(
            cli.succeed("--help")
                .lines()
                .filter(line -> line.matches(" {2}[a-z]+ .*"))
                .map(line -> line.strip().split(" ", -1)[0]))
        .hasSizeGreaterThan(15)
        .allSatisfy(
            command -> {
              assertThat(cli.succeed(command, "--help")).contains("--json");
              assertThat(completion).contains("_sdk-factory_" + command);
            });
    assertThat(cli.expect(2, "instal").err()).contains("Did you mean install?");
  }
}
