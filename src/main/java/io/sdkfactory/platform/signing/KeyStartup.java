package io.sdkfactory.platform.signing;

import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.engine.spec.InvalidDocumentException;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.database.Locks;
import io.sdkfactory.platform.settings.BadSettingException;
import io.sdkfactory.platform.settings.Settings;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import org.bouncycastle.openpgp.PGPException;
import org.jboss.logging.Logger;

/**
 * Prepares the signing key at start. Only an installation that has never had a key gets a new one.
 */
@ApplicationScoped
class KeyStartup {
  private static final Logger LOG = Logger.getLogger(KeyStartup.class);

  private final PublicKeyRows rows;
  private final Keys keys;
  private final KeyChanges changes;
  private final SecretKeys secrets;
  private final Settings.Signing settings;
  private final Locks locks;

  KeyStartup(
      PublicKeyRows rows,
      Keys keys,
      KeyChanges changes,
      SecretKeys secrets,
      Settings settings,
      Locks locks) {
    this.locks = locks;
    this.rows = rows;
    this.keys = keys;
    this.changes = changes;
    this.secrets = secrets;
    this.settings = settings.signing();
  }

  @Transactional
  void start(@Observes StartupEvent event) {
    locks.take(Locks.Name.KEYS);
    Optional<PublicKeyRow> present = rows.newest();
    if (present.isEmpty()) {
      makeFirst();
      return;
    }
    for (PublicKeyRow row : rows.newestFirst()) {
      try {
        secrets.updateLock(row.fingerprint);
      } catch (IOException | PGPException e) {
        LOG.warnf(
            "Cannot put the key %s under the passphrase: %s", row.fingerprint, e.getMessage());
      }
    }
    try {
      present.get().prepareRevocation(keys.current());
    } catch (IOException | PGPException | KeyUnavailableException e) {
      LOG.warnf("Nothing can be published. %s", e.getMessage());
    }
  }

  private NewKey firstKey() throws IOException {
    if (settings.keyFile().isEmpty()) {
      return settings
          .pkcs11Label()
          .<NewKey>map(NewKey.InToken::new)
          .orElseGet(NewKey.Generated::new);
    }
    if (settings.pkcs11Label().isPresent()) {
      throw new IOException("KEY_FILE and PKCS11_LABEL both name one");
    }
    return new NewKey.Imported(Files.readAllBytes(settings.keyFile().get()), secrets.passphrase());
  }

  private void makeFirst() {
    try {
      String fingerprint = changes.rotate(firstKey(), false, Caller.service("start"));
      LOG.infof(
          "The signing key is %s. Give that fingerprint to your users, and back the key up.",
          fingerprint);
    } catch (IOException e) {
      throw new BadSettingException(
          "There is no signing key yet, and SDK_FACTORY_SIGNING_* cannot give one: "
              + (e instanceof NoSuchFileException ? "there is no " : "")
              + e.getMessage());
    } catch (InvalidDocumentException e) {
      throw new BadSettingException("SDK_FACTORY_SIGNING_KEY_FILE " + e.errors().get(0).message());
    } catch (KeyUnavailableException e) {
      throw new BadSettingException("There is no signing key yet. " + e.getMessage());
    }
  }
}
