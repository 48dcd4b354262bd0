package io.sdkfactory.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.signing.Keys;
import io.sdkfactory.store.Digest;
import io.sdkfactory.testing.Cli;
import io.sdkfactory.testing.FaultyProxy;
import io.sdkfactory.testing.Shelf;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@QuarkusTest
class InstallTest {
  @Inject Shelf shelf;
  @Inject Keys keys;
  @TempDir Path home;

  private final String spec = "{distro: poky, project: " + Shelf.newProject() + "}";
  private FaultyProxy network;
  private Cli cli;
  private Path target;
  private Path ran;

  @BeforeEach
  void connect() throws IOException {
    network = new FaultyProxy(shelf.api().root());
    cli =
        Cli.of(shelf.api(), home)
            .with("SDK_FACTORY_URL", network.url())
            .with("SDK_FACTORY_KEY", keys.newest());
    target = home.resolve("sdk");
    ran = home.resolve("ran");
  }

  @AfterEach
  void disconnect() {
    network.close();
  }

  private String publish() throws Exception {
    return shelf.publishInstallable(spec, "echo >> " + ran).id();
  }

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
    assertThat(cli.expect(3, "install", sdk.id()).err()).contains("not the one that was signed");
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
  void somebodysFilesAreDeletedOnlyOnRequest() throws Exception {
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
