package io.sdkfactory.platform.signing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sdkfactory.core.installer.MalformedSdkException;
import io.sdkfactory.core.verify.Certificate;
import io.sdkfactory.core.verify.Fingerprint;
import io.sdkfactory.core.verify.Keyring;
import io.sdkfactory.core.verify.Statements;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.Gpg;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyFactory;
import java.security.Signature;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KeyFileTest {
  @TempDir Path folder;

  private void assertGpgvAccepts(SigningKey key) throws Exception {
    Files.write(folder.resolve("keys.gpg"), key.certificate().ring().getEncoded());
    Path file = Files.writeString(folder.resolve("file"), "line\r\n");
    Files.write(folder.resolve("file.asc"), key.sign(Files.newInputStream(file)));
    assertThat(Command.succeed(folder, "gpgv", "--keyring", "./keys.gpg", "file.asc", "file"))
        .contains("Good signature");

    Files.writeString(file, "line\n\n");
    assertThat(Command.run(folder, "gpgv", "--keyring", "./keys.gpg", "file.asc", "file").output())
        .contains("BAD signature");
  }

  @Test
  void aGeneratedKeyIsOneThatGpgCanUnlock() throws Exception {
    KeyFile locked = KeyFile.generate("Test").relock(Optional.empty(), Optional.of("secret"));
    assertGpgvAccepts(KeyFile.parse(locked.armoured()).unlock(Optional.of("secret")));

    try (Gpg gpg = Gpg.in(folder)) {
      gpg.say(
          "--passphrase=secret",
          "--import",
          Files.write(folder.resolve("key"), locked.armoured()).toString());
      assertThat(gpg.run("--passphrase=secret", "--detach-sign", "../key")).isNotEmpty();
    }
    assertThatThrownBy(() -> locked.unlock(Optional.of("wrong")))
        .hasMessageContaining("does not unlock");
    assertThatThrownBy(() -> locked.unlock(Optional.empty())).hasMessageContaining("no passphrase");
  }

  @ParameterizedTest
  @CsvSource({
    "ed25519, Ed25519, EdDSA",
    "nistp256, SHA256withECDSA, EC",
    "rsa2048, SHA256withRSA, RSA"
  })
  void anImportedSubkeySignsFilesEnvelopesAndItsSuccessor(
      String algorithm, String envelopeAlgorithm, String family) throws Exception {
    try (Gpg gpg = Gpg.in(folder)) {
      String owner = gpg.newKey("owner", "ed25519", "cert");
      gpg.say("--quick-add-key", owner, algorithm.replace("nistp256", "nistp256/ecdsa"), "sign");
      gpg.say("--quick-add-key", owner, "cv25519", "encr");
      KeyFile file =
          KeyFile.parse(gpg.run("--export-secret-subkeys"))
              .relock(Optional.empty(), Optional.empty());
      SigningKey key = KeyFile.parse(file.armoured()).unlock(Optional.empty());

      assertThat(key.fingerprint()).isEqualTo(owner);
      assertThat(file.ring().size()).as("the encryption key is left out").isEqualTo(2);
      assertGpgvAccepts(key);

      Signature envelope = Signature.getInstance(envelopeAlgorithm);
      envelope.initVerify(
          KeyFactory.getInstance(family)
              .generatePublic(
                  new X509EncodedKeySpec(
                      SecretKey.standardForm(key.signingPublicKey()).getEncoded())));
      envelope.update("DSSEv1 4 type 2 {}".getBytes(UTF_8));
      assertThat(
              envelope.verify(
                  Base64.getDecoder()
                      .decode(key.seal("type", "{}".getBytes(UTF_8)).signatures().get(0).sig())))
          .isTrue();

      gpg.newKey("next", "ed25519", "sign");
      Certificate next =
          key.vouchFor(Keyring.read(gpg.run("--export", "next")).certificates().get(0));
      assertThat(
              new Keyring(List.of(key.certificate(), next))
                  .anchorOf(next, Set.of(new Fingerprint(owner))))
          .isPresent();
    }
  }

  @ParameterizedTest
  @CsvSource({"rsa1024, sign", "nistp384, sign", "ed25519, cert"})
  void aKeyThatCannotSignForUsIsRefused(String algorithm, String usage) throws Exception {
    try (Gpg gpg = Gpg.in(folder)) {
      gpg.newKey("owner", algorithm, usage);
      KeyFile file = KeyFile.parse(gpg.run("--export-secret-keys"));

      assertThatThrownBy(() -> file.unlock(Optional.empty()))
          .hasMessageContaining("has no signing key");
      assertThatThrownBy(() -> KeyFile.parse(gpg.run("--export")))
          .hasMessageContaining("not an OpenPGP secret key");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"DSSEv1 4 type 2 {}", Statements.PREFIX + "channel-pointer:v1\"}"})
  void aBuildsFileThatPosesAsTheServicesWordIsNotSigned(String content) throws Exception {
    SigningKey key = KeyFile.generate("Test").unlock(Optional.empty());

    assertThatThrownBy(() -> key.sign(new ByteArrayInputStream(content.getBytes(UTF_8))))
        .isInstanceOf(MalformedSdkException.class);
  }
}
