package io.sdkfactory.journey;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.Gpg;
import io.sdkfactory.testing.PackagedService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged service with each way of keeping its key. */
class KeyCustodyIT {
  @TempDir Path folder;
  private PackagedService service;

  @BeforeEach
  void unpack() throws Exception {
    service = new PackagedService(folder).withScriptedSteps();
  }

  @AfterEach
  void stop() {
    service.close();
  }

  private Path secret(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content + "\n");
  }

  private static void assertLocked(Api api, String keys) {
    assertThat(api.get("/q/health/ready").status()).isEqualTo(503);
    assertThat(api.failureOf("{distro: poky, image: tiny}").get("code").asText())
        .isEqualTo("signing-key-unavailable");
    assertThat(api.get("keys").text()).isEqualTo(keys);
  }

  private void assertSigns(Api api) throws Exception {
    JsonNode sdk =
        api.awaitSdk(api.submit("{distro: poky, image: tiny, host: riscv64, force: true}"));
    new Evidence(
            DownloadedSdk.fetchAndVerify(api, sdk, Files.createTempDirectory(folder, "sdk")), api)
        .check();
  }

  @Test
  @Tag("slow")
  void anImportedKeyIsEncryptedOnceThereIsAPassphraseWhichCanBeChanged() throws Exception {
    try (Gpg gpg = Gpg.in(folder)) {
      String own = gpg.newKey("Acme", "ed25519", "sign,cert");
      service.set(
          "SDK_FACTORY_SIGNING_KEY_FILE",
          Files.write(folder.resolve("own.gpg"), gpg.run("--export-secret-keys")));
      String keys = service.start().get("keys").text();
      Path stored = service.data().resolve("keys/" + own + ".secret.asc");
      assertThat(gpg.say("--list-packets", stored.toString())).doesNotContain("protect");

      Api api =
          service
              .set("SDK_FACTORY_SIGNING_PASSPHRASE_FILE", secret("passphrase", "first"))
              .restart();
      assertThat(gpg.say("--list-packets", stored.toString())).contains("iter+salt S2K, algo: 9");
      secret("passphrase", "second");
      assertLocked(api, keys);

      assertSigns(
          service.set("SDK_FACTORY_SIGNING_OLD_PASSPHRASE_FILE", secret("old", "first")).restart());
    }
  }

  @Test
  void aKeyInAPkcs11TokenNeverLeavesIt() throws Exception {
    Path tokens = Files.createDirectory(folder.resolve("tokens"));
    Path configuration = secret("softhsm.conf", "directories.tokendir = " + tokens);
    Command.succeed(
        folder,
        "env",
        "SOFTHSM2_CONF=" + configuration,
        "softhsm2-util",
        "--init-token",
        "--free",
        "--label=sdk",
        "--pin=1234",
        "--so-pin=5678");
    service
        .set("SOFTHSM2_CONF", configuration)
        .set("SDK_FACTORY_SIGNING_PKCS11_LIBRARY", "/usr/lib/softhsm/libsofthsm2.so")
        .set("SDK_FACTORY_SIGNING_PKCS11_PIN_FILE", secret("pin", "1234"));
    Api api = service.start();
    assertThat(api.post("keys", "").expect(201).get("vouchedBy").isTextual()).isTrue();
    assertThat(api.post("keys", "{pkcs11Label: absent}").expect(503).get("detail").asText())
        .contains("no key and certificate labelled 'absent'");
    String keys = api.get("keys").text();

    secret("pin", "0000");
    assertLocked(service.restart(), keys);
    assertThat(service.log()).contains("it is not tried again");

    secret("pin", "1234");
    assertSigns(api);
    assertThat(service.data().resolve("keys")).isEmptyDirectory();

    List<String> labels =
        Command.succeed(tokens, "grep", "-rhaoE", "sdk-factory-[0-9a-f-]{36}")
            .lines()
            .distinct()
            .toList();
    assertSigns(
        service
            .set("SDK_FACTORY_DATA_DIR", folder.resolve("another"))
            .set("SDK_FACTORY_SIGNING_PKCS11_LABEL", labels.get(0))
            .restart());
    assertThat(Command.succeed(tokens, "grep", "-rhaoE", "sdk-factory-[0-9a-f-]{36}").lines())
        .as("a first start that adopts a key makes none")
        .hasSameElementsAs(labels);
  }
}
