package io.sdkfactory.http.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.evidence.SigningAfterRotation;
import io.sdkfactory.platform.signing.Keys;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Cli;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.Gpg;
import io.sdkfactory.testing.Shelf;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rotation, revocation and signing again, as an operator and a user go through them. */
@QuarkusTest
class KeyLifeTest {
  private static final String SPEC = "{distro: poky}";

  @Inject Shelf shelf;
  @Inject Keys keys;
  @Inject SigningAfterRotation signing;
  @TempDir Path folder;
  private Api api;
  private Cli cli;
  private String first;

  /** A key of its own, so that signing again meets no other test's SDKs. */
  @BeforeEach
  void startWithANewKey() throws IOException {
    api = shelf.api();
    first = api.post("keys", "").expect(201).get("fingerprint").asText();
    cli = Cli.of(api, folder).with("SDK_FACTORY_KEY", first);
  }

  private Command gpgv(Sdk sdk) throws Exception {
    for (String path :
        List.of(
            "keys.gpg", "sdks/" + sdk.id() + "/installer", "sdks/" + sdk.id() + "/installer.asc")) {
      Files.deleteIfExists(folder.resolve(Path.of(path).getFileName().toString()));
      api.download(path, folder);
    }
    return Command.run(folder, "gpgv", "--keyring", "./keys.gpg", "installer.asc", "installer");
  }

  @Test
  void afterARotationBothKeysVerifyAndTheOldVouchesForTheNew() throws Exception {
    Sdk old = shelf.publishInstallable(SPEC, "true");
    String second = cli.expect(0, "keys", "rotate", "--json").json().get("fingerprint").asText();
    Sdk recent = shelf.publishInstallable(SPEC, "true");

    assertThat(gpgv(old).output()).contains("Good signature", first);
    assertThat(gpgv(recent).output()).contains("Good signature", second);
    assertThat(cli.expect(0, "verify", folder.resolve("installer")).err())
        .contains(first + " vouches for " + second);
    try (Gpg gpg = Gpg.in(folder)) {
      gpg.say("--import", api.download("keys.asc", folder).toString());
      assertThat(gpg.say("--check-signatures", second))
          .containsPattern("sig! +P +" + first.substring(24));
    }
  }

  @Test
  void afterARotationTheNewKeyAloneIsEnough() throws Exception {
    Sdk old = shelf.publishInstallable(SPEC, "true");
    cli.succeed("keys", "rotate");

    signing.catchUp();

    Cli.of(api, folder.resolve("newcomer")).succeed("install", old.id(), "--key", keys.newest());
    cli.succeed("install", old.id());
  }

  @Test
  void whatARevokedKeySignedFailsUntilItIsSignedAgain() throws Exception {
    Sdk sdk = shelf.publishInstallable(SPEC, "true");
    cli.succeed("keys", "revoke", first, "--reason", "a laptop was lost");

    assertThat(gpgv(sdk).output()).contains("No public key");
    assertThat(cli.succeed("show", sdk.id())).contains("(revoked)");
    assertThat(api.get("sdks/latest?specDigest=" + sdk.spec().digest()).text())
        .doesNotContain(sdk.id());
    api.put("channels/revoked", "{project: default}").expect(201);
    assertThat(api.post("channels/revoked/pin", "{sdkId: " + sdk.id() + "}").expect(409).toString())
        .contains("revoked");
    assertThat(
            cli.expect(
                    3,
                    "verify",
                    folder.resolve("installer"),
                    "--keyring",
                    api.download("keys.asc", folder))
                .err())
        .contains("has been revoked");
    assertThat(api.get("keys/" + first + ".pem").status()).isEqualTo(410);
    assertThat(api.get("/q/health/ready").status()).isEqualTo(503);
    assertThat(cli.expect(1, "keys", "rotate").err()).contains("cannot vouch");

    cli.succeed("keys", "rotate", "--without-vouching");
    assertThat(cli.succeed("keys", "resign", first)).endsWith(": 1");

    assertThat(gpgv(sdk).output()).contains("Good signature", keys.newest());
    assertThat(cli.expect(3, "verify", folder.resolve("installer")).err())
        .contains("is not pinned");
    cli.succeed("verify", folder.resolve("installer"), "--key", keys.newest());
    JsonNode files = api.get("sdks/" + sdk.id()).json().get("files");
    assertThat(files.findValuesAsText("sha256"))
        .containsAll(sdk.files().stream().map(file -> file.content().digest().hex()).toList());
    assertThat(files.findValuesAsText("name"))
        .contains("provenance." + keys.newest() + ".intoto.jsonl");
    assertThat(api.get("audit?subject=" + first).json().findValuesAsText("action"))
        .containsExactly("key.revoked", "key.added");
  }

  @Test
  void aFileThatHasChangedInTheStoreIsNotSignedAgain() throws Exception {
    Sdk sdk = shelf.publishInstallable(SPEC, "true");
    shelf.damage(sdk.installer().content());
    cli.succeed("keys", "rotate");

    assertThat(cli.expect(1, "keys", "resign", first).err()).contains("sdk.sh is damaged");
    assertThat(api.get("sdks/" + sdk.id()).json().get("keyFingerprint").asText()).isEqualTo(first);
  }

  @Test
  void anImportedKeySignsFromThenOn() throws Exception {
    try (Gpg gpg = Gpg.in(folder)) {
      String own = gpg.newKey("Acme", "ed25519", "sign,cert", "--passphrase= open sesame");
      Path file =
          Files.write(
              folder.resolve("key"), gpg.run("--passphrase= open sesame", "--export-secret-keys"));

      assertThat(cli.expect(2, "keys", "import", file).err()).contains("it is locked");
      Path passphrase = Files.writeString(folder.resolve("passphrase"), " open sesame\n");
      assertThat(cli.succeed("keys", "import", file, "--passphrase-file", passphrase))
          .contains(own, first);
      assertThat(cli.succeed("keys", "import", file, "--passphrase-file", passphrase))
          .as("again")
          .contains(own, first);

      assertThat(gpgv(shelf.publishInstallable(SPEC, "true")).output())
          .contains("Good signature from \"Acme\"");
      cli.succeed("verify", folder.resolve("installer"));
      cli.succeed("keys", "rotate");
      assertThat(cli.expect(1, "keys", "import", file, "--passphrase-file", passphrase).err())
          .contains("retired");
    }
  }
}
