package io.sdkfactory.platform.signing;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.verify.Fingerprint;
import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.ProviderException;
import java.security.PublicKey;
import java.security.Signature;
import lombok.RequiredArgsConstructor;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.asn1.sec.SECObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.DigestInfo;
import org.bouncycastle.bcpg.ECDSAPublicBCPGKey;
import org.bouncycastle.bcpg.HashAlgorithmTags;
import org.bouncycastle.bcpg.PublicKeyAlgorithmTags;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPPrivateKey;
import org.bouncycastle.openpgp.PGPPublicKey;
import org.bouncycastle.openpgp.PGPSignatureGenerator;
import org.bouncycastle.openpgp.PGPSignatureSubpacketGenerator;
import org.bouncycastle.openpgp.operator.PGPContentSigner;
import org.bouncycastle.openpgp.operator.jcajce.JcaPGPKeyConverter;
import org.jspecify.annotations.Nullable;

/**
 * One key that can sign, wherever it is held. Only digests go to it, so a token never has to take
 * in a whole installer.
 *
 * @param provider the one that holds the key; null for the JDK's own
 */
record SecretKey(PGPPublicKey publicKey, PrivateKey privateKey, @Nullable Provider provider) {
  private static final Provider CURVES = new BouncyCastleProvider();

  static SecretKey of(PGPPublicKey publicKey, PGPPrivateKey unlocked) throws PGPException {
    return new SecretKey(
        publicKey, converter(publicKey).getPrivateKey(unlocked), isRsa(publicKey) ? null : CURVES);
  }

  /** Returns the public key in the form that tools other than OpenPGP's take. */
  static PublicKey standardForm(PGPPublicKey key) throws PGPException {
    return converter(key).getPublicKey(key);
  }

  /** Tells whether a key is of a kind that gpgv and cosign can both check with SHA-256. */
  static boolean isSupported(PGPPublicKey key) {
    return key.getVersion() == 4
        && switch (key.getAlgorithm()) {
          case PublicKeyAlgorithmTags.RSA_GENERAL -> key.getBitStrength() >= 2048;
          case PublicKeyAlgorithmTags.ECDSA ->
              ((ECDSAPublicBCPGKey) key.getPublicKeyPacket().getKey())
                  .getCurveOID()
                  .equals(SECObjectIdentifiers.secp256r1);
          case PublicKeyAlgorithmTags.EDDSA_LEGACY -> key.getBitStrength() <= 256;
          default -> false;
        };
  }

  /** Starts an OpenPGP signature, with any subpackets besides the issuer's. */
  PGPSignatureGenerator begin(int type, PGPSignatureSubpacketGenerator subpackets)
      throws PGPException {
    PGPSignatureGenerator signature =
        new PGPSignatureGenerator(
            (signatureType, unused) -> new JdkHashingSigner(this, type), publicKey);
    signature.init(
        type, new PGPPrivateKey(publicKey.getKeyID(), publicKey.getPublicKeyPacket(), null));
    subpackets.setIssuerFingerprint(false, publicKey);
    signature.setHashedSubpackets(subpackets.generate());
    return signature;
  }

  /** Makes a bare signature: PKCS #1 v1.5 or ECDSA over SHA-256, or pure Ed25519. */
  byte[] signMessage(byte[] message) {
    boolean pure = publicKey.getAlgorithm() == PublicKeyAlgorithmTags.EDDSA_LEGACY;
    return signDigest(pure ? message : Digest.newHash().digest(message));
  }

  private byte[] signDigest(byte[] digest) {
    try {
      return switch (publicKey.getAlgorithm()) {
        case PublicKeyAlgorithmTags.ECDSA -> sign("NONEwithECDSA", digest);
        case PublicKeyAlgorithmTags.EDDSA_LEGACY -> sign("Ed25519", digest);
        default -> {
          AlgorithmIdentifier sha256 =
              new AlgorithmIdentifier(NISTObjectIdentifiers.id_sha256, DERNull.INSTANCE);
          yield sign("NONEwithRSA", new DigestInfo(sha256, digest).getEncoded());
        }
      };
    } catch (GeneralSecurityException | IOException | ProviderException e) {
      throw new KeyUnavailableException("The key " + Fingerprint.of(publicKey) + " cannot sign", e);
    }
  }

  private byte[] sign(String algorithm, byte[] input) throws GeneralSecurityException {
    Signature signature =
        provider == null
            ? Signature.getInstance(algorithm)
            : Signature.getInstance(algorithm, provider);
    signature.initSign(privateKey);
    signature.update(input);
    return signature.sign();
  }

  private static boolean isRsa(PGPPublicKey key) {
    return key.getAlgorithm() == PublicKeyAlgorithmTags.RSA_GENERAL;
  }

  private static JcaPGPKeyConverter converter(PGPPublicKey key) {
    return isRsa(key) ? new JcaPGPKeyConverter() : new JcaPGPKeyConverter().setProvider(CURVES);
  }

  /** Hashes with the JDK, whose SHA-256 is several times faster than BouncyCastle's own. */
  @RequiredArgsConstructor
  private static final class JdkHashingSigner implements PGPContentSigner {
    private final SecretKey key;
    private final int type;
    private final MessageDigest hash = Digest.newHash();
    private byte @Nullable [] digest;

    @Override
    public OutputStream getOutputStream() {
      return new DigestOutputStream(OutputStream.nullOutputStream(), hash);
    }

    @Override
    public byte[] getDigest() {
      if (digest == null) {
        digest = hash.digest();
      }
      return digest;
    }

    @Override
    public byte[] getSignature() {
      return key.signDigest(getDigest());
    }

    @Override
    public int getType() {
      return type;
    }

    @Override
    public int getHashAlgorithm() {
      return HashAlgorithmTags.SHA256;
    }

    @Override
    public int getKeyAlgorithm() {
      return key.publicKey.getAlgorithm();
    }

    @Override
    public long getKeyID() {
      return key.publicKey.getKeyID();
    }
  }
}
