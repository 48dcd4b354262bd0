package io.sdkfactory.signing;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.util.Date;
import java.util.HexFormat;
import org.bouncycastle.bcpg.ArmoredOutputStream;
import org.bouncycastle.bcpg.HashAlgorithmTags;
import org.bouncycastle.bcpg.PublicKeyAlgorithmTags;
import org.bouncycastle.bcpg.PublicKeyPacket;
import org.bouncycastle.bcpg.sig.KeyFlags;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPKeyPair;
import org.bouncycastle.openpgp.PGPKeyRingGenerator;
import org.bouncycastle.openpgp.PGPPrivateKey;
import org.bouncycastle.openpgp.PGPPublicKey;
import org.bouncycastle.openpgp.PGPSecretKeyRing;
import org.bouncycastle.openpgp.PGPSignature;
import org.bouncycastle.openpgp.PGPSignatureGenerator;
import org.bouncycastle.openpgp.PGPSignatureSubpacketGenerator;
import org.bouncycastle.openpgp.PGPUtil;
import org.bouncycastle.openpgp.operator.jcajce.JcaKeyFingerprintCalculator;
import org.bouncycastle.openpgp.operator.jcajce.JcaPGPContentSignerBuilder;
import org.bouncycastle.openpgp.operator.jcajce.JcaPGPDigestCalculatorProviderBuilder;
import org.bouncycastle.openpgp.operator.jcajce.JcaPGPKeyPair;

/** An OpenPGP version 4 RSA key: the kind that every gpgv still in use understands. */
public final class SigningKey {
  private static final int BITS = 3072;

  private final PGPSecretKeyRing ring;
  private final PGPPrivateKey privateKey;

  private SigningKey(PGPSecretKeyRing ring) throws PGPException {
    this.ring = ring;
    this.privateKey = ring.getSecretKey().extractPrivateKey(null);
  }

  @SuppressWarnings("JavaUtilDate") // BouncyCastle's type
  static SigningKey generate(String userId) throws PGPException, GeneralSecurityException {
    KeyPairGenerator rsa = KeyPairGenerator.getInstance("RSA");
    rsa.initialize(BITS);
    PGPKeyPair pair =
        new JcaPGPKeyPair(
            PublicKeyPacket.VERSION_4,
            PublicKeyAlgorithmTags.RSA_GENERAL,
            rsa.generateKeyPair(),
            new Date());
    PGPSignatureSubpacketGenerator uses = new PGPSignatureSubpacketGenerator();
    uses.setKeyFlags(true, KeyFlags.CERTIFY_OTHER | KeyFlags.SIGN_DATA);
    uses.setIssuerFingerprint(false, pair.getPublicKey());
    return new SigningKey(
        new PGPKeyRingGenerator(
                PGPSignature.POSITIVE_CERTIFICATION,
                pair,
                userId,
                // The format's checksum of the secret part; no signature uses SHA-1.
                new JcaPGPDigestCalculatorProviderBuilder().build().get(HashAlgorithmTags.SHA1),
                uses.generate(),
                null,
                signer(pair.getPublicKey()),
                null)
            .generateSecretKeyRing());
  }

  static SigningKey read(Path file) throws IOException, PGPException {
    try (InputStream in =
        PGPUtil.getDecoderStream(new ByteArrayInputStream(Files.readAllBytes(file)))) {
      return new SigningKey(new PGPSecretKeyRing(in, new JcaKeyFingerprintCalculator()));
    }
  }

  public String fingerprint() {
    return HexFormat.of().withUpperCase().formatHex(ring.getPublicKey().getFingerprint());
  }

  /** A detached, ASCII-armoured signature over the exact bytes. */
  public byte[] sign(InputStream content) throws IOException {
    try {
      PGPPublicKey key = ring.getPublicKey();
      PGPSignatureGenerator signature = new PGPSignatureGenerator(signer(key), key);
      signature.init(PGPSignature.BINARY_DOCUMENT, privateKey);
      PGPSignatureSubpacketGenerator issuer = new PGPSignatureSubpacketGenerator();
      issuer.setIssuerFingerprint(false, key);
      signature.setHashedSubpackets(issuer.generate());

      byte[] buffer = new byte[64 * 1024];
      for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
        signature.update(buffer, 0, count);
      }
      return armour(signature.generate().getEncoded());
    } catch (PGPException e) {
      throw new KeyUnavailableException("The key " + fingerprint() + " cannot sign", e);
    }
  }

  byte[] publicPackets() throws IOException {
    return ring.toCertificate().getEncoded();
  }

  byte[] secretPackets() throws IOException {
    return ring.getEncoded();
  }

  static byte[] armour(byte[] packets) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try (OutputStream armoured = ArmoredOutputStream.builder().clearHeaders().build(text)) {
      armoured.write(packets);
    }
    return text.toByteArray();
  }

  /** Through the JDK, whose SHA-256 is several times faster than BouncyCastle's own. */
  private static JcaPGPContentSignerBuilder signer(PGPPublicKey key) {
    return new JcaPGPContentSignerBuilder(key.getAlgorithm(), HashAlgorithmTags.SHA256);
  }
}
