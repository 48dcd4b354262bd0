package io.sdkfactory.platform.signing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.core.verify.Armour;
import io.sdkfactory.core.verify.Certificate;
import io.sdkfactory.core.verify.Fingerprint;
import io.sdkfactory.core.wire.KnownKey;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.security.GeneralSecurityException;
import java.security.ProviderException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import lombok.RequiredArgsConstructor;
import org.apache.commons.lang3.stream.Streams;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPPublicKey;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;

/**
 * The installation's keys. The database says which key is ours; one that is missing or locked is
 * never replaced unasked, because nobody who trusts the old key would trust the new.
 */
@ApplicationScoped
@Transactional(dontRollbackOn = KeyUnavailableException.class)
@RequiredArgsConstructor
public class Keys implements PanacheRepositoryBase<PublicKeyRow, String> {
  private final SecretKeys secrets;
  private final Pkcs11Token token;

  /** Returns the key to sign with, after checking that it works. */
  public SigningKey current() {
    PublicKeyRow row = newestRow().orElseThrow();
    if (row.revokedAt != null) {
      throw new KeyUnavailableException(
          "The signing key "
              + row.fingerprint
              + " has been revoked, and no other has taken its place");
    }
    try {
      SigningKey key =
          row.tokenLabel == null
              ? secrets.open(row.fingerprint)
              : token.open(row.tokenLabel, row.certificate());
      key.requireWorking();
      return key;
    } catch (IOException | PGPException | GeneralSecurityException | ProviderException e) {
      token.disconnect();
      throw new KeyUnavailableException(
          "The signing key " + row.fingerprint + " cannot be used", e);
    } catch (KeyUnavailableException e) {
      token.disconnect();
      throw e;
    }
  }

  /** Returns the fingerprint of the newest key, whether or not it can sign. */
  public String newest() {
    return newestRow().orElseThrow().fingerprint;
  }

  public boolean isRevoked(String fingerprint) {
    return count("fingerprint = ?1 and revokedAt is not null", fingerprint) > 0;
  }

  /** Returns the fingerprints of the revoked keys. */
  public Set<String> revoked() {
    return list("revokedAt is not null").stream()
        .map(row -> row.fingerprint)
        .collect(Collectors.toSet());
  }

  /** Lists the installation's public keys, newest first. */
  public List<KnownKey> publicKeys() throws IOException {
    List<KnownKey> keys = new ArrayList<>();
    for (PublicKeyRow row : newestFirst()) {
      KnownKey.Status unrevoked = keys.isEmpty() ? KnownKey.Status.ACTIVE : KnownKey.Status.RETIRED;
      keys.add(
          new KnownKey(
              row.fingerprint,
              row.revokedAt == null ? unrevoked : KnownKey.Status.REVOKED,
              row.createdAt,
              row.vouchedBy,
              row.revokedAt,
              row.revocationReason,
              new String(Armour.of(row.certificate().ring().getEncoded()), UTF_8)));
    }
    return keys;
  }

  /**
   * Returns the keyring for gpgv. That trusts every key in its keyring, so revoked keys are left
   * out.
   */
  public byte[] keyring() throws IOException {
    return packets(row -> row.revokedAt == null);
  }

  /**
   * Returns the keyring for gpg and the client. It holds a revoked key only with its revocation.
   */
  public byte[] armouredKeyring() throws IOException {
    return Armour.of(packets(row -> row.revokedAt == null || row.revocationBase64 != null));
  }

  /**
   * Returns a public key for cosign: the one that signs for a fingerprint, or the subkey that has
   * it.
   */
  public Optional<String> pem(Fingerprint wanted) throws IOException, PGPException {
    for (PublicKeyRow row : list("revokedAt is null")) {
      Certificate certificate = row.certificate();
      PGPPublicKey key = certificate.ring().getPublicKey(HexFormat.of().parseHex(wanted.hex()));
      if (key != null) {
        StringWriter text = new StringWriter();
        try (JcaPEMWriter pem = new JcaPEMWriter(text)) {
          pem.writeObject(
              SecretKey.standardForm(key.isMasterKey() ? lastSigner(certificate) : key));
        }
        return Optional.of(text.toString());
      }
    }
    return Optional.empty();
  }

  List<PublicKeyRow> newestFirst() {
    return list("order by createdAt desc");
  }

  Optional<PublicKeyRow> newestRow() {
    return find("order by createdAt desc").firstResultOptional();
  }

  /**
   * Returns the last key in a certificate. Only subkeys that have signed for us are kept, in that
   * order.
   */
  private static PGPPublicKey lastSigner(Certificate certificate) {
    return Streams.of(certificate.ring()).reduce((earlier, later) -> later).orElseThrow();
  }

  private byte[] packets(Predicate<PublicKeyRow> wanted) throws IOException {
    ByteArrayOutputStream packets = new ByteArrayOutputStream();
    for (PublicKeyRow row : newestFirst()) {
      if (wanted.test(row)) {
        row.certificate().ring().encode(packets);
      }
    }
    return packets.toByteArray();
  }
}
