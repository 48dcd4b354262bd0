package io.sdkfactory.signing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.store.DataFolder;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.transaction.Transactional;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.bouncycastle.openpgp.PGPException;
import org.jboss.logging.Logger;

/**
 * The installation's keys. The database says which key is ours; a key file that has gone missing is
 * never replaced, because nobody who trusts the old key would trust the new.
 */
@ApplicationScoped
public class Keys {
  private static final Logger LOG = Logger.getLogger(Keys.class);

  private final PublicKeyRows rows;
  private final Path folder;

  Keys(PublicKeyRows rows, DataFolder data) throws IOException {
    this.rows = rows;
    this.folder = data.folder("keys");
  }

  /** A public key, for the list of them. */
  public record PublicKey(String fingerprint, Instant createdAt, String armored) {}

  @Transactional(rollbackOn = Exception.class)
  void makeFirstKey(@Observes StartupEvent start)
      throws IOException, PGPException, GeneralSecurityException {
    if (rows.count() == 0) {
      SigningKey key = SigningKey.generate("SDK Factory");
      DataFolder.writeSecret(secretFile(key.fingerprint()), SigningKey.armour(key.secretPackets()));
      rows.persist(new PublicKeyRow(key));
      LOG.infof("Made the signing key %s. Back up %s.", key.fingerprint(), folder);
    }
  }

  /** Read anew each time, so that restoring a lost file needs no restart. */
  @Transactional
  public SigningKey current() {
    String fingerprint = rows.newestFirst().get(0).fingerprint;
    Path file = secretFile(fingerprint);
    try {
      SigningKey key = SigningKey.read(file);
      if (!key.fingerprint().equals(fingerprint)) {
        throw new KeyUnavailableException(file + " holds another key, " + key.fingerprint());
      }
      return key;
    } catch (IOException | PGPException e) {
      throw new KeyUnavailableException("The signing key " + fingerprint + " cannot be read", e);
    }
  }

  @Transactional
  public List<PublicKey> publicKeys() throws IOException {
    List<PublicKey> keys = new ArrayList<>();
    for (PublicKeyRow row : rows.newestFirst()) {
      keys.add(
          new PublicKey(
              row.fingerprint, row.createdAt, new String(SigningKey.armour(packets(row)), UTF_8)));
    }
    return keys;
  }

  /** Every public key, in the binary form that gpgv takes as a keyring. */
  @Transactional
  public byte[] keyring() {
    ByteArrayOutputStream keyring = new ByteArrayOutputStream();
    rows.newestFirst().forEach(row -> keyring.writeBytes(packets(row)));
    return keyring.toByteArray();
  }

  public byte[] armouredKeyring() throws IOException {
    return SigningKey.armour(keyring());
  }

  private Path secretFile(String fingerprint) {
    return folder.resolve(fingerprint + ".secret.asc");
  }

  private static byte[] packets(PublicKeyRow row) {
    return Base64.getDecoder().decode(row.packetsBase64);
  }
}
