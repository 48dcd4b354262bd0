package io.sdkfactory.platform.signing;

import io.sdkfactory.core.verify.Armour;
import io.sdkfactory.core.verify.Certificate;
import java.io.IOException;
import java.io.InputStream;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.bouncycastle.bcpg.HashAlgorithmTags;
import org.bouncycastle.bcpg.PublicKeyAlgorithmTags;
import org.bouncycastle.bcpg.PublicKeyPacket;
import org.bouncycastle.bcpg.SymmetricKeyAlgorithmTags;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPPrivateKey;
import org.bouncycastle.openpgp.PGPPublicKey;
import org.bouncycastle.openpgp.PGPSecretKey;
import org.bouncycastle.openpgp.PGPSecretKeyRing;
import org.bouncycastle.openpgp.operator.PBESecretKeyEncryptor;
import org.bouncycastle.openpgp.operator.PGPDigestCalculator;
import org.bouncycastle.openpgp.operator.bc.BcKeyFingerprintCalculator;
import org.bouncycastle.openpgp.operator.bc.BcPBESecretKeyDecryptorBuilder;
import org.bouncycastle.openpgp.operator.bc.BcPBESecretKeyEncryptorBuilder;
import org.bouncycastle.openpgp.operator.bc.BcPGPDigestCalculatorProvider;
import org.bouncycastle.openpgp.operator.jcajce.JcaPGPKeyPair;
import org.jspecify.annotations.Nullable;

/** A secret key as gpg exports one. A {@link PGPException} from here says what is wrong with it. */
record KeyFile(PGPSecretKeyRing ring) {
  /** RSA in OpenPGP version 4 is what every gpgv still in use understands. */
  static final int RSA_BITS = 3072;

  private static final int MOST_HASHING = 0xff;
  private static final BcPGPDigestCalculatorProvider DIGESTS = new BcPGPDigestCalculatorProvider();

  /** Generates a key that is not encrypted. */
  @SuppressWarnings("JavaUtilDate") // BouncyCastle's type
  static KeyFile generate(String userId) throws PGPException, GeneralSecurityException {
    KeyPairGenerator rsa = KeyPairGenerator.getInstance("RSA");
    rsa.initialize(RSA_BITS);
    JcaPGPKeyPair pair =
        new JcaPGPKeyPair(
            PublicKeyPacket.VERSION_4,
            PublicKeyAlgorithmTags.RSA_GENERAL,
            rsa.generateKeyPair(),
            new Date());
    SigningKey key =
        SigningKey.certify(SecretKey.of(pair.getPublicKey(), pair.getPrivateKey()), userId);
    PGPPublicKey certified = key.certificate().ring().getPublicKey();
    return new KeyFile(
        new PGPSecretKeyRing(
            List.of(new PGPSecretKey(pair.getPrivateKey(), certified, checksum(), true, null))));
  }

  static KeyFile parse(byte[] file) throws PGPException {
    try (InputStream packets = Armour.remove(file)) {
      return new KeyFile(new PGPSecretKeyRing(packets, new BcKeyFingerprintCalculator()));
    } catch (IOException | RuntimeException e) {
      throw new PGPException(
          "it is not an OpenPGP secret key, as 'gpg --export-secret-keys' writes one");
    }
  }

  byte[] armoured() throws IOException {
    return Armour.of(ring.getEncoded());
  }

  boolean isEncrypted() {
    return secrets()
        .allMatch(key -> key.getKeyEncryptionAlgorithm() != SymmetricKeyAlgorithmTags.NULL);
  }

  SigningKey unlock(Optional<String> passphrase) throws PGPException {
    PGPSecretKey signer = signer();
    PGPSecretKey primary = ring.getSecretKey();
    SecretKey unlocked = unlock(signer, passphrase);
    Certificate certificate = new Certificate(ring.toCertificate());
    if (signer.isMasterKey()) {
      return new SigningKey(certificate, unlocked, unlocked);
    }
    boolean usable = !primary.isPrivateKeyEmpty() && SecretKey.isSupported(primary.getPublicKey());
    return new SigningKey(certificate, unlocked, usable ? unlock(primary, passphrase) : null);
  }

  /**
   * Returns a copy under another passphrase or none, without the secrets that signing does not
   * need.
   */
  KeyFile relock(Optional<String> from, Optional<String> to) throws PGPException {
    long signer = signer().getKeyID();
    List<PGPSecretKey> kept = new ArrayList<>();
    for (PGPSecretKey key : ring) {
      if (key.isMasterKey() && key.isPrivateKeyEmpty()) {
        kept.add(key);
      } else if (key.isMasterKey() || key.getKeyID() == signer) {
        kept.add(
            new PGPSecretKey(
                extract(key, from),
                key.getPublicKey(),
                checksum(),
                key.isMasterKey(),
                encryptor(to)));
      }
    }
    return new KeyFile(new PGPSecretKeyRing(kept));
  }

  /** Returns the newest key or subkey that can sign now, as gpg would choose. */
  private PGPSecretKey signer() throws PGPException {
    if (ring.getPublicKey().getVersion() != PublicKeyPacket.VERSION_4
        || !ring.getPublicKey().getUserIDs().hasNext()) {
      throw new PGPException("it is not a version 4 key with a user id");
    }
    List<Long> valid =
        new Certificate(ring.toCertificate())
            .signersAt(Instant.now()).stream().map(PGPPublicKey::getKeyID).toList();
    return secrets()
        .filter(key -> valid.contains(key.getKeyID()) && SecretKey.isSupported(key.getPublicKey()))
        .reduce((earlier, later) -> later)
        .orElseThrow(
            () ->
                new PGPException(
                    "it has no signing key that is unexpired, unrevoked, and RSA of 2048 bits or more, P-256 or Ed25519"));
  }

  private Stream<PGPSecretKey> secrets() {
    return StreamSupport.stream(ring.spliterator(), false).filter(key -> !key.isPrivateKeyEmpty());
  }

  private static SecretKey unlock(PGPSecretKey key, Optional<String> passphrase)
      throws PGPException {
    return SecretKey.of(key.getPublicKey(), extract(key, passphrase));
  }

  private static PGPPrivateKey extract(PGPSecretKey key, Optional<String> passphrase)
      throws PGPException {
    if (key.getKeyEncryptionAlgorithm() == SymmetricKeyAlgorithmTags.NULL) {
      return key.extractPrivateKey(null);
    }
    char[] secret =
        passphrase
            .orElseThrow(() -> new PGPException("it is locked, and there is no passphrase"))
            .toCharArray();
    try {
      return key.extractPrivateKey(new BcPBESecretKeyDecryptorBuilder(DIGESTS).build(secret));
    } catch (PGPException e) {
      throw new PGPException("the passphrase does not unlock it");
    }
  }

  private static @Nullable PBESecretKeyEncryptor encryptor(Optional<String> passphrase)
      throws PGPException {
    return passphrase.isEmpty()
        ? null
        : new BcPBESecretKeyEncryptorBuilder(
                SymmetricKeyAlgorithmTags.AES_256,
                DIGESTS.get(HashAlgorithmTags.SHA256),
                MOST_HASHING)
            .build(passphrase.get().toCharArray());
  }

  /** Returns the format's checksum of the secret part; no signature uses SHA-1. */
  private static PGPDigestCalculator checksum() throws PGPException {
    return DIGESTS.get(HashAlgorithmTags.SHA1);
  }
}
