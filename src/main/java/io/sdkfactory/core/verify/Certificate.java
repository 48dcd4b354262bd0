package io.sdkfactory.core.verify;

import java.time.Instant;
import java.util.Date;
import java.util.Iterator;
import java.util.List;
import org.bouncycastle.bcpg.sig.PolicyURI;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPPublicKey;
import org.bouncycastle.openpgp.PGPPublicKeyRing;
import org.bouncycastle.openpgp.PGPSignature;
import org.bouncycastle.openpgp.api.OpenPGPCertificate;
import org.bouncycastle.openpgp.operator.bc.BcPGPContentVerifierBuilderProvider;

/** A public key with its subkeys, and what its signatures prove. Nothing unsigned is believed. */
public record Certificate(PGPPublicKeyRing ring) {
  /**
   * Marks a certification as naming a successor. An imported key may have certified people's keys
   * too, and those must not become keys for SDKs.
   */
  public static final String SUCCESSION = "urn:sdk-factory:successor";

  public Fingerprint fingerprint() {
    return Fingerprint.of(ring.getPublicKey());
  }

  /**
   * Whether the key is revoked. The reason and date do not matter, as a thief can backdate a
   * signature.
   */
  public boolean isRevoked() {
    PGPPublicKey primary = ring.getPublicKey();
    return anyHolds(
        primary.getSignaturesOfType(PGPSignature.KEY_REVOCATION),
        primary,
        revocation -> revocation.verifyCertification(primary));
  }

  boolean isRevoked(PGPPublicKey subkey) {
    PGPPublicKey primary = ring.getPublicKey();
    return isRevoked()
        || anyHolds(
            subkey.getSignaturesOfType(PGPSignature.SUBKEY_REVOCATION),
            primary,
            revocation -> revocation.verifyCertification(primary, subkey));
  }

  /**
   * Lists the keys that are bound to this certificate, unexpired and meant for signing at a time.
   */
  @SuppressWarnings("JavaUtilDate") // BouncyCastle's type
  public List<PGPPublicKey> signersAt(Instant time) {
    return new OpenPGPCertificate(ring)
        .getSigningKeys(Date.from(time)).stream()
            .map(OpenPGPCertificate.OpenPGPComponentKey::getPGPPublicKey)
            .filter(key -> !isRevoked(key))
            .toList();
  }

  /** Tells whether this key has named another as its successor, and has not been revoked since. */
  boolean vouchesFor(Certificate successor) {
    PGPPublicKey next = successor.ring.getPublicKey();
    for (Iterator<String> names = next.getUserIDs(); names.hasNext(); ) {
      String name = names.next();
      for (PGPPublicKey ours : ring) {
        if (!isRevoked(ours)
            && anyHolds(
                next.getSignaturesForID(name),
                ours,
                vouching ->
                    namesSuccessor(vouching, ours) && vouching.verifyCertification(name, next))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean namesSuccessor(PGPSignature vouching, PGPPublicKey by) {
    PolicyURI policy =
        vouching.hasSubpackets() ? vouching.getHashedSubPackets().getPolicyURI() : null;
    // Anybody can attach a subkey, so one counts only if the primary key has bound it.
    return policy != null
        && policy.getURI().equals(SUCCESSION)
        && PGPSignature.isCertification(vouching.getSignatureType())
        && (by.isMasterKey()
            || signersAt(vouching.getCreationTime().toInstant()).stream()
                .anyMatch(signer -> Fingerprint.of(signer).equals(Fingerprint.of(by))));
  }

  private interface Check {
    boolean holds(PGPSignature signature) throws PGPException;
  }

  private static boolean anyHolds(Iterator<PGPSignature> signatures, PGPPublicKey by, Check check) {
    while (signatures.hasNext()) {
      PGPSignature signature = signatures.next();
      if (signature.getKeyID() == by.getKeyID() && holds(signature, by, check)) {
        return true;
      }
    }
    return false;
  }

  private static boolean holds(PGPSignature signature, PGPPublicKey by, Check check) {
    try {
      signature.init(new BcPGPContentVerifierBuilderProvider(), by);
      return check.holds(signature);
    } catch (PGPException damaged) {
      return false;
    }
  }
}
