package io.sdkfactory.client.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.client.LockFile;
import io.sdkfactory.core.wire.SdkPackage;
import io.sdkfactory.core.wire.Side;
import io.sdkfactory.platform.signing.Keys;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Cli;
import io.sdkfactory.testing.FaultyProxy;
import io.sdkfactory.testing.Shelf;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
class RefreshTest {
  @Inject Shelf shelf;
  @Inject Keys keys;
  @TempDir Path home;

  private final String name = Shelf.newProject();
  private final String spec = "{distro: poky, project: " + name + "}";
  private Api api;
  private FaultyProxy network;
  private Cli cli;
  private Path lock;

  @BeforeEach
  void lockAChannel() throws Exception {
    api = shelf.api();
    network = new FaultyProxy(api.root());
    cli = Cli.of(api, home).with("SDK_FACTORY_URL", network.url());
    lock = home.resolve(LockFile.NAME);
    api.put("channels/" + name, "{project: " + name + "}").expect(201);
    moveTo(target("libz1", "1.2"), target("old", "1"), built("libacme", "a"));
    cli.succeed("refresh", "--channel", name, "--lock", lock, "--key", keys.newest());
  }

  @AfterEach
  void disconnect() {
    network.close();
  }

  private static SdkPackage target(String name, String version) {
    return new SdkPackage(Side.TARGET, name, "arm", version, null, List.of(), null, false, null);
  }

  private static SdkPackage built(String name, String hash) {
    return new SdkPackage(Side.TARGET, name, "arm", "7", null, List.of(), hash, false, null);
  }

  private String moveTo(SdkPackage... packages) throws Exception {
    String sdk = shelf.publishInstallable(spec, "true", packages).id();
    api.post("channels/" + name + "/pin", "{sdkId: " + sdk + "}").expect(200);
    return sdk;
  }

  @Test
  void onlyRefreshMovesTheLockAndItSaysWhatChanged() throws Exception {
    String before = Files.readString(lock);
    assertThat(cli.succeed("refresh", "--check", "--lock", lock)).contains("is still");
    String next = moveTo(target("libz1", "1.3"), target("new|`<img>", "1"), built("libacme", "b"));

    assertThat(cli.succeed("install", "--channel", name, "--lock", lock, "--json"))
        .doesNotContain(next);
    cli.expect(10, "refresh", "--check", "--lock", lock);
    assertThat(lock).hasContent(before);

    assertThat(cli.succeed("refresh", "--lock", lock))
        .contains(
            "| `libz1` | `target` | `1.2` | `1.3` |",
            "| `libacme` | `target` | `7` | `7` |",
            "was rebuilt",
            "| `new\\|?<img>` |",
            "Packages removed");
    assertThat(LockFile.read(lock).sdk()).isEqualTo(next);
  }

  @Test
  void aWarmCacheNeedsNoService() {
    cli.succeed("install", "--lock", lock);
    network.close();

    cli.expect(42, "run", "--lock", lock, "--", "sh", "-c", "test -f $SDK_HOME/unique && exit 42");
    cli.succeed("install", "--lock", lock, "--dir", home.resolve("second"));
  }

  @Test
  void runGivesItsCommandsStatusOrItsOwn() {
    Cli pinned = cli.with("SDK_FACTORY_KEY", keys.newest());

    pinned.expect(
        42, "run", "--channel", name, "--", "sh", "-c", "test -f $SDK_HOME/unique && exit 42");
    assertThat(cli.expect(3, "run", "--channel", name, "--", "true").err())
        .contains("Verification failed");
  }

  @Test
  void anOldPointerIsRefusedByTheLockAndByTheCache() throws Exception {
    byte[] old = api.get("channels/" + name + "/pointer").text().getBytes(UTF_8);
    moveTo();
    cli.succeed("refresh", "--lock", lock);
    network.tamper = (path, body) -> path.endsWith("/pointer") ? old : body;

    assertThat(cli.with("HOME", home.resolve("new")).expect(3, "refresh", "--lock", lock).err())
        .contains("2 has been seen before");
    assertThat(cli.expect(3, "install", "--channel", name, "--key", keys.newest()).err())
        .contains("2 has been seen before");
  }

  @Test
  void anotherSignedSdkCannotStandInForTheLockedOne() throws Exception {
    byte[] other = api.get("sdks/" + moveTo()).text().getBytes(UTF_8);
    String locked = LockFile.read(lock).sdk();
    network.tamper = (path, body) -> path.endsWith(locked) ? other : body;

    assertThat(cli.expect(3, "install", "--lock", lock).err()).contains("should have the digest");
  }

  @Test
  void aRotatedKeyIsCalledOut() throws Exception {
    String rotated = api.post("keys", "").expect(201).get("fingerprint").asText();
    moveTo();

    assertThat(cli.succeed("refresh", "--lock", lock)).contains("The signing key changed", rotated);
  }

  @Test
  void aLockCanFollowASpecAndOutlivesItsSdk() throws Exception {
    String first = shelf.publishInstallable(spec, "true").id();
    cli.succeed("refresh", "--distro=poky", "--project", name, "--lock", lock);
    String second = shelf.publishInstallable(spec, "true").id();
    api.post("sdks/" + first + "/withdraw", "{reason: broken}").expect(200);

    assertThat(cli.succeed("refresh", "--lock", lock))
        .contains("From `" + first + "` to `" + second);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"sdk\"|<<<<<<< HEAD|merge conflict",
        "\"version\": 1|\"version\": 3|newer client",
        "\"key\"|\"kye\"|no 'key'"
      })
  void aDamagedLockIsNamedAndLeftAlone(String part, String damage, String cause)
      throws IOException {
    String damaged = Files.readString(lock).replace(part, damage);
    Files.writeString(lock, damaged);

    assertThat(cli.expect(2, "refresh", "--lock", lock).err()).contains(lock.toString(), cause);
    assertThat(lock).hasContent(damaged);
  }
}
