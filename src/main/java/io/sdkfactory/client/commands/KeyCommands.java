package io.sdkfactory.client.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.client.Answer;
import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Failure;
import io.sdkfactory.client.Service;
import io.sdkfactory.client.answers.SdkEssentials;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.verify.Armour;
import io.sdkfactory.core.verify.Fingerprint;
import io.sdkfactory.core.verify.Rejection;
import io.sdkfactory.core.wire.KnownKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Trust, rotate and revoke signing keys.")
final class KeyCommands extends ClientCommand {
  private static final String UNVOUCHED =
      "Go on without the present key, which is lost or revoked. Every user then has to pin the new one.";

  @Command(description = "List the service's keys.")
  void list() throws IOException {
    client.printTable(
        client.service().items("keys", KnownKey.class),
        new Table<KnownKey>()
            .column("FINGERPRINT", KnownKey::fingerprint)
            .column("STATUS", KnownKey::status)
            .column("SINCE", KnownKey::createdAt)
            .column("VOUCHED FOR BY", KnownKey::vouchedBy));
  }

  @Command(
      description =
          "Pin a key on this machine. Get its fingerprint from the operator, not from the service.")
  void trust(@Parameters(paramLabel = "FINGERPRINT") String fingerprint)
      throws IOException, Rejection {
    Fingerprint key = Client.fingerprint(fingerprint);
    client.trust().remember(key);
    client.print(Json.object("trusted", key), () -> "Trusting " + key + " and its successors.");
  }

  @Command(description = "Sign with a new key from now on. The present key vouches for it.")
  void rotate(
      @Option(
              names = "--pkcs11-label",
              paramLabel = "LABEL",
              description = "Take this key of the token's, and make none.")
          @Nullable String label,
      @Option(names = "--without-vouching", description = UNVOUCHED) boolean unvouched)
      throws IOException {
    add(Json.object("pkcs11Label", label, "vouch", !unvouched));
  }

  @Command(name = "import", description = "Rotate to an OpenPGP secret key of your own.")
  void importKey(
      @Parameters(
              paramLabel = "FILE",
              description = "From 'gpg --export-secret-keys'; - for standard input.")
          Path file,
      @Option(
              names = "--passphrase-file",
              paramLabel = "FILE",
              description = "Its first line unlocks the key.")
          @Nullable Path passphraseFile,
      @Option(names = "--without-vouching", description = UNVOUCHED) boolean unvouched)
      throws IOException {
    byte[] key = Client.read(file);
    boolean binary = key.length > 0 && key[0] < 0;
    String passphrase =
        passphraseFile == null
            ? null
            : Files.readString(passphraseFile).lines().findFirst().orElse("");
    String armoured = new String(binary ? Armour.of(key) : key, UTF_8);
    add(Json.object("secretKey", armoured, "passphrase", passphrase, "vouch", !unvouched));
  }

  @Command(description = "Revoke a key, for good. What it signed stops verifying.")
  void revoke(
      @Parameters(paramLabel = "FINGERPRINT") String fingerprint,
      @Option(names = "--reason", required = true, paramLabel = "TEXT") String reason)
      throws IOException {
    String path = Service.path("keys", Client.fingerprint(fingerprint).hex(), "revoke");
    show(client.service().send("POST", path, Json.object("reason", reason), KnownKey.class));
  }

  @Command(
      description =
          "Sign every SDK of an earlier key again, with the present one. It can be run again after a break.")
  void resign(@Parameters(paramLabel = "FINGERPRINT") String fingerprint) throws IOException {
    String query = Service.query("sdks", "key", Client.fingerprint(fingerprint));
    List<String> ids =
        client.service().list(query, Integer.MAX_VALUE, SdkEssentials.class).value().stream()
            .map(SdkEssentials::id)
            .toList();
    List<String> failed = new ArrayList<>();
    for (int i = 0; i < ids.size(); i++) {
      client.terminal.progress("Signing", i, ids.size());
      try {
        client.service().send("POST", Service.path("sdks", ids.get(i), "resign"), null);
      } catch (Failure failure) {
        if (failure.exit() != Exit.FAILED) {
          throw failure;
        }
        client.terminal.note("SDK " + ids.get(i) + ": " + failure.getMessage());
        failed.add(ids.get(i));
      }
    }
    client.terminal.endProgress();
    if (!failed.isEmpty()) {
      throw new Failure(
          Exit.FAILED,
          "resign-failed",
          "All were signed again but these: " + String.join(", ", failed));
    }
    client.print(Json.object("resigned", ids), () -> "SDKs signed again: " + ids.size());
  }

  private void add(JsonNode key) throws IOException {
    show(client.service().postOnce("keys", key, KnownKey.class));
  }

  private void show(Answer<KnownKey> answer) {
    client.printAnswer(
        answer,
        key ->
            new FieldList()
                .add("Key", key.fingerprint())
                .add("Status", key.status())
                .add("Vouched for by", key.vouchedBy())
                .add("Reason", key.revocationReason())
                .show());
  }
}
