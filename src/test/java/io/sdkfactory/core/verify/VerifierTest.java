package io.sdkfactory.core.verify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.installer.ScriptInventory;
import io.sdkfactory.core.verify.Rejection.Reason;
import io.sdkfactory.testing.Gpg;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each fixture is made by GnuPG, and has one defect. */
class VerifierTest {
  private static final String CONTENT = "a file\n";

  @TempDir Path folder;
  private Gpg gpg;
  private String key;

  @BeforeEach
  void makeAKey() throws Exception {
    gpg = Gpg.in(folder);
    key = gpg.newKey("factory", "ed25519", "sign,cert");
    Files.writeString(gpg.folder().resolve("file"), CONTENT);
  }

  @AfterEach
  void stopTheAgent() throws Exception {
    gpg.close();
  }

  private byte[] signature(String signer, String... options) throws Exception {
    return gpg.run(
        Stream.concat(
                Stream.of(options),
                Stream.of("--local-user=" + signer, "--armor", "--detach-sign", "file"))
            .toArray(String[]::new));
  }

  private Verifier.Signed verify(byte[] signature) throws Exception {
    return verifier(Keyring.read(gpg.run("--export"))).verify(content(CONTENT), signature);
  }

  private Verifier verifier(Keyring keyring) {
    return new Verifier(keyring, Set.of(new Fingerprint(key)));
  }

  private static InputStream content(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  private static void assertRejected(Reason reason, ThrowableAssert.ThrowingCallable check) {
    assertThatThrownBy(check)
        .isInstanceOfSatisfying(
            Rejection.class, rejection -> assertThat(rejection.reason()).isEqualTo(reason));
  }

  private void vouch(String by, String successor, String policy) throws Exception {
    gpg.say("--local-user=" + by, "--cert-policy-url=" + policy, "--quick-sign-key", successor);
  }

  private void revoke(String fingerprint) throws Exception {
    String prepared =
        Files.readString(gpg.folder().resolve("openpgp-revocs.d/" + fingerprint + ".rev"));
    gpg.say(
        "--import",
        Files.writeString(folder.resolve("revocation"), prepared.replace(":-----", "-----"))
            .toString());
  }

  @Test
  void sound() throws Exception {
    Verifier.Signed signed = verify(signature(key));

    assertThat(signed.key().hex()).isEqualTo(key);
    assertThat(signed.sha256()).isEqualTo(Digest.of(CONTENT));
  }

  @Test
  void changedFile() throws Exception {
    Verifier verifier = verifier(Keyring.read(gpg.run("--armor", "--export")));
    assertRejected(
        Reason.BAD_SIGNATURE, () -> verifier.verify(content("a file\r\n"), signature(key)));
  }

  @Test
  void keyringThatIsNotOne() {
    assertRejected(
        Reason.MALFORMED_KEYRING, () -> Keyring.read("<html>Not found</html>".getBytes(UTF_8)));
  }

  @Test
  void signatureThatIsNotOne() {
    assertRejected(Reason.MALFORMED_SIGNATURE, () -> verify(gpg.run("--export")));
    assertRejected(Reason.MALFORMED_SIGNATURE, () -> verify(new byte[0]));
  }

  @Test
  void textSignature() {
    assertRejected(Reason.NOT_A_FILE_SIGNATURE, () -> verify(signature(key, "--textmode")));
  }

  @Test
  void sha1() throws Exception {
    key = gpg.newKey("rsa", "rsa2048", "sign");
    assertRejected(Reason.WEAK_HASH, () -> verify(signature(key, "--digest-algo=SHA1")));
  }

  @Test
  void shortKey() throws Exception {
    key = gpg.newKey("short", "rsa1024", "sign");
    assertRejected(Reason.INVALID_KEY, () -> verify(signature(key)));
  }

  @Test
  void keyThatIsNotInTheKeyring() {
    assertRejected(
        Reason.UNKNOWN_KEY, () -> verifier(Keyring.EMPTY).verify(content(CONTENT), signature(key)));
  }

  @Test
  void keyThatIsNotPinned() {
    assertRejected(
        Reason.UNTRUSTED_KEY, () -> verify(signature(gpg.newKey("stranger", "ed25519", "sign"))));
  }

  @Test
  void keyThatHadExpired() throws Exception {
    byte[] signature = signature(key);
    gpg.say("--faked-system-time=20200601T000000!", "--quick-set-expire", key, "2021-01-01");
    assertRejected(Reason.INVALID_KEY, () -> verify(signature));
  }

  @Test
  void expiredSignature() {
    assertRejected(
        Reason.EXPIRED_SIGNATURE,
        () ->
            verify(
                signature(key, "--faked-system-time=20200601T000000!", "--default-sig-expire=1d")));
  }

  @Test
  void revokedKeyEvenBesideAnOlderCopyOfIt() throws Exception {
    byte[] signature = signature(key);
    Keyring older = Keyring.read(gpg.run("--export"));
    revoke(key);

    assertRejected(
        Reason.REVOKED_KEY,
        () ->
            verifier(older.and(Keyring.read(gpg.run("--export"))))
                .verify(content(CONTENT), signature));
  }

  @Test
  void revokedSubkey() throws Exception {
    gpg.say(
        "--faked-system-time=20200102T000000!", "--quick-add-key", key, "ed25519", "sign", "never");
    byte[] signature = signature(key);
    assertThat(verify(signature).key().hex()).isEqualTo(key);
    Path answers = Files.writeString(folder.resolve("answers"), "key 1\nrevkey\ny\n3\n\ny\nsave\n");
    gpg.say("--command-file=" + answers, "--edit-key", key);

    assertRejected(Reason.REVOKED_KEY, () -> verify(signature));
  }

  @Test
  void successorsAreTrustedUntilALinkIsRevoked() throws Exception {
    String second = gpg.newKey("second", "nistp256", "sign,cert");
    String third = gpg.newKey("third", "ed25519", "sign");
    vouch(key, second, Certificate.SUCCESSION);
    vouch(second, third, Certificate.SUCCESSION);
    assertThat(verify(signature(third)).anchor().hex()).isEqualTo(key);

    revoke(second);

    assertRejected(Reason.UNTRUSTED_KEY, () -> verify(signature(third)));
  }

  @Test
  void keyThatIsCertifiedButNotAsASuccessor() throws Exception {
    String colleague = gpg.newKey("colleague", "ed25519", "sign");
    vouch(key, colleague, "https://example.org/staff");
    assertRejected(Reason.UNTRUSTED_KEY, () -> verify(signature(colleague)));
  }

  @Test
  void documentThatIsNotTheServicesOwnStatement() {
    byte[] lookalike = "{ \"_type\":\"urn:sdk-factory:scripts:v1\"}".getBytes(UTF_8);
    assertRejected(
        Reason.WRONG_STATEMENT,
        () -> Statements.read(ScriptInventory.STATEMENT, lookalike, ScriptInventory.class));
  }

  @ParameterizedTest
  @CsvSource({
    "other, 5, 2999, WRONG_STATEMENT",
    "rpi4, 5, 2020, STALE_POINTER",
    "rpi4, 4, 2999, REPLAYED_POINTER"
  })
  void pointer(String channel, long sequence, int year, Reason reason) {
    ChannelPointer pointer =
        new ChannelPointer(
            channel, "p", sequence, "id", Digest.of(""), year + "-01-01T00:00:00Z", null);
    assertRejected(reason, () -> pointer.requireCurrent("rpi4", 5));
  }
}
