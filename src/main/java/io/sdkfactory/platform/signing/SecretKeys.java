package io.sdkfactory.platform.signing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.verify.Fingerprint;
import io.sdkfactory.platform.access.Secrets;
import io.sdkfactory.platform.settings.Settings;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.openpgp.PGPException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The secret keys that the service holds itself, encrypted if it has a passphrase. */
@Singleton
public final class SecretKeys {
  private static final Logger LOG = Logger.getLogger(SecretKeys.class);

  private final SecretKeyShelf shelf;
  private final Settings.Signing settings;
  private @Nullable Unlocked last;

  SecretKeys(SecretKeyShelf shelf, Settings settings) {
    this.shelf = shelf;
    this.settings = settings.signing();
  }

  /**
   * The key that was last unlocked. Unlocking is slow, so it is repeated only if the file or the
   * passphrase changes.
   */
  private record Unlocked(Digest inputs, SigningKey key) {}

  /**
   * Unlocks a key. Its file and passphrase are read each time, so that restoring them needs no
   * restart.
   */
  synchronized SigningKey open(String fingerprint) throws IOException, PGPException {
    byte[] file =
        shelf.read(fingerprint).orElseThrow(() -> new IOException("its secret half is missing"));
    Optional<String> passphrase = passphrase();
    Digest inputs = Digest.of(passphrase + new String(file, ISO_8859_1));
    if (last == null || !last.inputs().equals(inputs)) {
      last = new Unlocked(inputs, KeyFile.parse(file).unlock(passphrase));
    }
    if (!last.key().fingerprint().equals(fingerprint)) {
      throw new PGPException("its file holds another key, " + last.key().fingerprint());
    }
    return last.key();
  }

  void keep(KeyFile key, Optional<String> itsPassphrase) throws IOException, PGPException {
    String fingerprint = Fingerprint.of(key.ring().getPublicKey()).hex();
    shelf.write(fingerprint, key.relock(itsPassphrase, passphrase()));
  }

  /**
   * Puts a key under the present passphrase, if it has none or the old one. A retired key needs it
   * as much as any, since its signatures still count. Its file may have been removed.
   */
  void updateLock(String fingerprint) throws IOException, PGPException {
    Optional<byte[]> file = shelf.read(fingerprint);
    if (file.isEmpty()) {
      return;
    }
    KeyFile key = KeyFile.parse(file.get());
    if (passphrase().isEmpty()) {
      if (!key.isEncrypted()) {
        LOG.warnf(
            "The key %s is not encrypted. Set SDK_FACTORY_SIGNING_PASSPHRASE_FILE to have it encrypted.",
            fingerprint);
      }
    } else if (!key.isEncrypted()
        || (settings.oldPassphraseFile().isPresent() && !opens(fingerprint))) {
      keep(key, read(settings.oldPassphraseFile()));
      LOG.infof("Encrypted the key %s with the present passphrase", fingerprint);
    }
  }

  /** Returns the fingerprints of the data folder's keys, unless keys are kept in the database. */
  public List<String> usedFromFolder() throws IOException {
    return shelf.usedFromFolder();
  }

  /** Takes the data folder's keys to where a shared installation keeps them. */
  public void moveIntoDatabase() throws IOException, PGPException {
    for (Path file : shelf.filesInFolder()) {
      KeyFile key = KeyFile.parse(Files.readAllBytes(file));
      if (key.isEncrypted()) {
        shelf.write(Fingerprint.of(key.ring().getPublicKey()).hex(), key);
      } else {
        keep(key, Optional.empty());
      }
    }
  }

  Optional<String> passphrase() throws IOException {
    return read(settings.passphraseFile()).or(settings::passphrase);
  }

  private boolean opens(String fingerprint) throws IOException {
    try {
      open(fingerprint);
      return true;
    } catch (PGPException locked) {
      return false;
    }
  }

  private static Optional<String> read(Optional<Path> file) throws IOException {
    return file.isEmpty() ? Optional.empty() : Optional.of(Secrets.read(file.get()));
  }
}
