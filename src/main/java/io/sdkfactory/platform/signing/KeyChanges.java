package io.sdkfactory.platform.signing;

import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.core.verify.Certificate;
import io.sdkfactory.core.verify.Fingerprint;
import io.sdkfactory.engine.spec.InvalidDocumentException;
import io.sdkfactory.platform.access.Audit;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.database.ConflictException;
import io.sdkfactory.platform.database.Locks;
import io.sdkfactory.platform.settings.BadSettingException;
import io.sdkfactory.platform.settings.Settings;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.security.GeneralSecurityException;
import java.security.ProviderException;
import java.time.Clock;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPPublicKeyRing;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Brings keys in and revokes them. A secret is stored before the database names its key. */
@ApplicationScoped
@Transactional(rollbackOn = Exception.class)
@RequiredArgsConstructor
public class KeyChanges {
  private static final Logger LOG = Logger.getLogger(KeyChanges.class);

  private final Keys keys;
  private final SecretKeys secrets;
  private final Pkcs11Token token;
  private final Audit audit;
  private final Settings settings;
  private final Locks locks;
  private final Clock clock;

  /** A key that is ready to be taken in, and either its unencrypted file or its label. */
  private record Candidate(SigningKey key, @Nullable KeyFile file, @Nullable String label) {}

  /**
   * Makes a key the one that signs, and gives its fingerprint. Importing the present key again
   * takes its new expiry date or subkey.
   *
   * @param vouched whether the present key must certify it; if not, everybody has to pin it anew
   */
  public String rotate(NewKey source, boolean vouched, Caller by) throws IOException {
    locks.take(Locks.Name.KEYS);
    Optional<PublicKeyRow> present = keys.newestRow();
    try {
      Optional<Candidate> given =
          source instanceof NewKey.Imported imported
              ? Optional.of(read(imported))
              : Optional.empty();
      PublicKeyRow known = given.map(next -> keys.findById(next.key().fingerprint())).orElse(null);
      if (known != null) {
        return renew(known, given.get(), by);
      }
      SigningKey voucher = vouched && present.isPresent() ? voucher() : null;
      Candidate next = given.isPresent() ? given.get() : make(source);
      Certificate certificate = next.key().certificate();
      PublicKeyRow row =
          new PublicKeyRow(
              voucher == null ? certificate : voucher.vouchFor(certificate),
              next.label(),
              clock.instant());
      row.vouchedBy = voucher == null ? null : voucher.fingerprint();
      keep(next, row);
      keys.persist(row);
      audit.record(
          by,
          "key.added",
          null,
          row.fingerprint,
          voucher == null ? "" : "vouched for by " + row.vouchedBy);
      return row.fingerprint;
    } catch (PGPException | GeneralSecurityException | ProviderException e) {
      throw new KeyUnavailableException("The new key cannot be set up", e);
    }
  }

  /** Revokes a key, and returns false if there is no such key. */
  public boolean revoke(Fingerprint fingerprint, String reason, Caller by)
      throws IOException, PGPException {
    locks.take(Locks.Name.KEYS);
    PublicKeyRow row = keys.findById(fingerprint.hex());
    if (row != null && row.revokedAt == null) {
      row.revoke(reason, clock.instant());
      audit.record(by, "key.revoked", null, row.fingerprint, reason);
    }
    return row != null;
  }

  private SigningKey voucher() {
    try {
      return keys.current();
    } catch (KeyUnavailableException e) {
      throw new ConflictException(
          e.getMessage()
              + ". So it cannot vouch for a successor. Restore it, or go without that (vouch: false), after which every user has to pin the new key.");
    }
  }

  private String renew(PublicKeyRow known, Candidate again, Caller by)
      throws IOException, PGPException {
    if (known.revokedAt != null || !known.fingerprint.equals(keys.newest())) {
      throw new ConflictException(
          "The key " + known.fingerprint + " has been retired or revoked, and cannot come back.");
    }
    known.update(
        PGPPublicKeyRing.join(known.certificate().ring(), again.key().certificate().ring()));
    keep(again, known);
    audit.record(by, "key.renewed", null, known.fingerprint, "");
    return known.fingerprint;
  }

  private void keep(Candidate candidate, PublicKeyRow row) throws IOException, PGPException {
    row.prepareRevocation(candidate.key());
    if (candidate.file() != null) {
      secrets.keep(candidate.file(), Optional.empty());
    }
  }

  private Candidate make(NewKey source) throws GeneralSecurityException, PGPException {
    if (source instanceof NewKey.Generated && !token.isConfigured()) {
      KeyFile file = KeyFile.generate(settings.signing().userId());
      return new Candidate(file.unlock(Optional.empty()), file, null);
    }
    try {
      String label = source instanceof NewKey.InToken held ? held.label() : token.generate();
      return new Candidate(token.adopt(label), null, label);
    } catch (IOException e) {
      throw new KeyUnavailableException("The PKCS#11 token cannot be used", e);
    }
  }

  private static Candidate read(NewKey.Imported imported) {
    try {
      KeyFile file = KeyFile.parse(imported.file()).relock(imported.passphrase(), Optional.empty());
      return new Candidate(file.unlock(Optional.empty()), file, null);
    } catch (PGPException e) {
      throw new InvalidDocumentException("secretKey", "cannot be imported: " + e.getMessage());
    }
  }

  /**
   * Prepares the signing key at start. Only an installation that has never had a key gets a new
   * one.
   */
  @Transactional
  void start(@Observes StartupEvent event) {
    locks.take(Locks.Name.KEYS);
    Optional<PublicKeyRow> present = keys.newestRow();
    if (present.isEmpty()) {
      makeFirst();
      return;
    }
    for (PublicKeyRow row : keys.newestFirst()) {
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
    if (settings.signing().keyFile().isEmpty()) {
      return settings
          .signing()
          .pkcs11Label()
          .<NewKey>map(NewKey.InToken::new)
          .orElseGet(NewKey.Generated::new);
    }
    if (settings.signing().pkcs11Label().isPresent()) {
      throw new IOException("KEY_FILE and PKCS11_LABEL both name one");
    }
    return new NewKey.Imported(
        Files.readAllBytes(settings.signing().keyFile().get()), secrets.passphrase());
  }

  private void makeFirst() {
    try {
      String fingerprint = rotate(firstKey(), false, Caller.service("start"));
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
