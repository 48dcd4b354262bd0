package io.sdkfactory.core.verify;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.verify.Rejection.Reason;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Set;
import org.bouncycastle.bcpg.HashAlgorithmTags;
import org.bouncycastle.bcpg.PublicKeyAlgorithmTags;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPPublicKey;
import org.bouncycastle.openpgp.PGPRuntimeOperationException;
import org.bouncycastle.openpgp.PGPSignature;
import org.bouncycastle.openpgp.PGPSignatureList;
import org.bouncycastle.openpgp.bc.BcPGPObjectFactory;
import org.bouncycastle.openpgp.operator.PGPContentVerifierBuilderProvider;
import org.bouncycastle.openpgp.operator.bc.BcPGPContentVerifierBuilderProvider;
import org.bouncycastle.openpgp.operator.jcajce.JcaPGPContentVerifierBuilderProvider;

/**
 * Checks detached signatures.
 *
 * @param pins the keys that are trusted, each together with the successors that it vouches for
 */
public record Verifier(Keyring keyring, Set<Fingerprint> pins) {
  private static final Set<Integer> STRONG_HASHES =
      Set.of(HashAlgorithmTags.SHA256, HashAlgorithmTags.SHA384, HashAlgorithmTags.SHA512);

  /**
   * A good signature.
   *
   * @param anchor the pinned key: the signer, or a predecessor that vouches for it
   * @param signedAt by the signer's own word
   */
  public record Signed(Fingerprint key, Fingerprint anchor, Instant signedAt, Digest sha256) {}

  public Signed verify(InputStream content, byte[] detached) throws Rejection, IOException {
    PGPSignature signature = parse(detached);
    Certificate signer = signerOf(signature);
    PGPPublicKey key = signer.ring().getPublicKey(signature.getKeyID());
    Instant signedAt = signature.getCreationTime().toInstant();
    if (signer.isRevoked(key)) {
      throw new Rejection(
          Reason.REVOKED_KEY,
          "Its key, %s, has been revoked. Ask the operator to sign the SDK again."
              .formatted(signer.fingerprint()));
    }
    Fingerprint anchor =
        keyring
            .anchorOf(signer, pins)
            .orElseThrow(
                () ->
                    new Rejection(
                        Reason.UNTRUSTED_KEY,
                        "Its key, %s, is not pinned, and no pinned key vouches for it."
                            .formatted(signer.fingerprint())));
    if (signer.signersAt(signedAt).stream()
        .noneMatch(valid -> valid.getKeyID() == key.getKeyID())) {
      throw new Rejection(
          Reason.INVALID_KEY,
          "Its key, %s, was expired, too weak or not meant for signing at %s."
              .formatted(signer.fingerprint(), signedAt));
    }
    long lifetime = signature.getHashedSubPackets().getSignatureExpirationTime();
    if (lifetime > 0 && signedAt.plusSeconds(lifetime).isBefore(Instant.now())) {
      throw new Rejection(
          Reason.EXPIRED_SIGNATURE,
          "The signature expired at " + signedAt.plusSeconds(lifetime) + ".");
    }
    return new Signed(signer.fingerprint(), anchor, signedAt, check(content, signature, key));
  }

  private static PGPSignature parse(byte[] detached) throws Rejection {
    Object first;
    try {
      first = new BcPGPObjectFactory(Armour.remove(detached)).nextObject();
    } catch (IOException | RuntimeException e) {
      first = null;
    }
    if (!(first instanceof PGPSignatureList list)
        || list.size() != 1
        || list.get(0).getVersion() != 4) {
      throw new Rejection(
          Reason.MALFORMED_SIGNATURE, "The signature file does not hold one OpenPGP signature.");
    }
    PGPSignature signature = list.get(0);
    // A text signature holds whatever the line endings are, and they matter to a shell.
    if (signature.getSignatureType() != PGPSignature.BINARY_DOCUMENT) {
      throw new Rejection(
          Reason.NOT_A_FILE_SIGNATURE, "The signature is not over a file's exact bytes.");
    }
    if (!STRONG_HASHES.contains(signature.getHashAlgorithm())) {
      throw new Rejection(
          Reason.WEAK_HASH, "The signature's hash is not SHA-256, SHA-384 or SHA-512.");
    }
    return signature;
  }

  private Certificate signerOf(PGPSignature signature) throws Rejection {
    return keyring.certificates().stream()
        .filter(certificate -> certificate.ring().getPublicKey(signature.getKeyID()) != null)
        .findFirst()
        .orElseThrow(
            () ->
                new Rejection(
                    Reason.UNKNOWN_KEY,
                    "Its key, %016X, is not in the keyring. It is newer than the keyring, revoked, or not the service's."
                        .formatted(signature.getKeyID())));
  }

  private static Digest check(InputStream content, PGPSignature signature, PGPPublicKey key)
      throws Rejection, IOException {
    MessageDigest hash = Digest.newHash();
    try {
      signature.init(providerFor(key), key);
      byte[] buffer = new byte[64 * 1024];
      for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
        signature.update(buffer, 0, count);
        hash.update(buffer, 0, count);
      }
      if (signature.verify()) {
        return Digest.of(hash);
      }
    } catch (PGPException | PGPRuntimeOperationException e) {
      throw new Rejection(Reason.BAD_SIGNATURE, "The signature is damaged: " + e.getMessage());
    }
    throw new Rejection(Reason.BAD_SIGNATURE, "The file is not the one that was signed.");
  }

  /**
   * Chooses the JDK for RSA, as it hashes several times faster. Only BouncyCastle reads the curve
   * keys.
   */
  private static PGPContentVerifierBuilderProvider providerFor(PGPPublicKey key) {
    return key.getAlgorithm() == PublicKeyAlgorithmTags.RSA_GENERAL
        ? new JcaPGPContentVerifierBuilderProvider()
        : new BcPGPContentVerifierBuilderProvider();
  }
}
