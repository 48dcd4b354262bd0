package io.sdkfactory.platform.signing;

import io.sdkfactory.core.verify.Certificate;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.Base64;
import java.util.Optional;
import org.bouncycastle.bcpg.BCPGInputStream;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPPublicKey;
import org.bouncycastle.openpgp.PGPPublicKeyRing;
import org.bouncycastle.openpgp.PGPSignature;
import org.bouncycastle.openpgp.operator.bc.BcKeyFingerprintCalculator;
import org.jspecify.annotations.Nullable;

/** The public half of a key that this installation signs, or has signed, with. */
@Entity
@Table(name = "signing_key")
class PublicKeyRow {
  @Id String fingerprint;
  String packetsBase64;

  /** When the installation took the key. The newest key is the one that signs. */
  Instant createdAt;

  /** The key's label in the PKCS#11 token, or null if the service holds the secret half itself. */
  @Nullable String tokenLabel;

  @Nullable String vouchedBy;

  /** The signature that will revoke it, unpublished until then. */
  @Nullable String revocationBase64;

  @Nullable Instant revokedAt;
  @Nullable String revocationReason;

  PublicKeyRow() {}

  PublicKeyRow(Certificate certificate, @Nullable String tokenLabel, Instant now)
      throws IOException {
    this.fingerprint = certificate.fingerprint().hex();
    this.packetsBase64 = Base64.getEncoder().encodeToString(certificate.ring().getEncoded());
    this.createdAt = now;
    this.tokenLabel = tokenLabel;
  }

  Certificate certificate() throws IOException {
    return new Certificate(
        new PGPPublicKeyRing(
            Base64.getDecoder().decode(packetsBase64), new BcKeyFingerprintCalculator()));
  }

  void update(PGPPublicKeyRing ring) throws IOException {
    packetsBase64 = Base64.getEncoder().encodeToString(ring.getEncoded());
  }

  void prepareRevocation(SigningKey key) throws PGPException, IOException {
    Optional<PGPSignature> revocation =
        revocationBase64 == null ? key.revocation() : Optional.empty();
    if (revocation.isPresent()) {
      revocationBase64 = Base64.getEncoder().encodeToString(revocation.get().getEncoded());
    }
  }

  void revoke(String reason, Instant now) throws IOException, PGPException {
    revokedAt = now;
    revocationReason = reason;
    if (revocationBase64 != null) {
      PGPSignature revocation =
          new PGPSignature(
              new BCPGInputStream(
                  new ByteArrayInputStream(Base64.getDecoder().decode(revocationBase64))));
      PGPPublicKeyRing ring = certificate().ring();
      update(
          PGPPublicKeyRing.insertPublicKey(
              ring, PGPPublicKey.addCertification(ring.getPublicKey(), revocation)));
    }
  }
}
