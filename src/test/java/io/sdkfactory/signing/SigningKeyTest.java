package io.sdkfactory.signing;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.testing.Command;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SigningKeyTest {
  @TempDir Path folder;

  @Test
  void gpgvAcceptsASignatureUntilOneByteChanges() throws Exception {
    Path secret =
        Files.write(
            folder.resolve("secret.asc"),
            SigningKey.armour(SigningKey.generate("Test").secretPackets()));
    SigningKey key = SigningKey.read(secret);
    Files.write(folder.resolve("keys.gpg"), key.publicPackets());
    Path file = Files.writeString(folder.resolve("file"), "line\r\n");
    Files.write(folder.resolve("file.asc"), key.sign(Files.newInputStream(file)));

    assertThat(Command.succeed(folder, "gpgv", "--keyring", "./keys.gpg", "file.asc", "file"))
        .contains("Good signature", key.fingerprint());

    Files.writeString(file, "line\n\n");
    Command changed = Command.run(folder, "gpgv", "--keyring", "./keys.gpg", "file.asc", "file");
    assertThat(changed.status()).isEqualTo(1);
    assertThat(changed.output()).contains("BAD signature");
  }
}
