package io.sdkfactory.platform.signing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import io.sdkfactory.core.installer.MalformedSdkException;
import io.sdkfactory.core.verify.Armour;
import io.sdkfactory.core.verify.Certificate;
import io.sdkfactory.core.verify.Statements;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bouncycastle.bcpg.sig.KeyFlags;
import org.bouncycastle.bcpg.sig.RevocationReasonTags;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPPublicKey;
import org.bouncycastle.openpgp.PGPPublicKeyRing;
import org.bouncycastle.openpgp.PGPSignature;
import org.bouncycastle.openpgp.PGPSignatureGenerator;
import org.bouncycastle.openpgp.PGPSignatureSubpacketGenerator;
import org.jspecify.annotations.Nullable;

/** An unlocked OpenPGP key, and every kind of statement that the service makes with one. */
public final class SigningKey {
  private final Certificate certificate;
  private final SecretKey signer;
  private final @Nullable SecretKey primary;

  /** Creates a key. The primary key is null if its owner has handed over only a signing subkey. */
  SigningKey(Certificate certificate, SecretKey signer, @Nullable SecretKey primary) {
    this.certificate = certificate;
    this.signer = signer;
    this.primary = primary;
  }

  /** Makes a bare key into an OpenPGP key that certifies and signs. */
  static SigningKey certify(SecretKey key, String userId) throws PGPException {
    PGPSignatureSubpacketGenerator uses = new PGPSignatureSubpacketGenerator();
    uses.setKeyFlags(true, KeyFlags.CERTIFY_OTHER | KeyFlags.SIGN_DATA);
    PGPSignature own =
        key.begin(PGPSignature.POSITIVE_CERTIFICATION, uses)
            .generateCertification(userId, key.publicKey());
    PGPPublicKey certified = PGPPublicKey.addCertification(key.publicKey(), userId, own);
    return new SigningKey(new Certificate(new PGPPublicKeyRing(List.of(certified))), key, key);
  }

  public String fingerprint() {
    return certificate.fingerprint().hex();
  }

  /** Makes a detached, ASCII-armoured signature over the bytes of a file that a build chose. */
  public byte[] sign(InputStream content) throws IOException {
    byte[] start = content.readNBytes(Statements.PREFIX.length());
    // Otherwise a build could have a forged statement signed, as if the service had made it.
    if (Stream.of(Statements.PREFIX, Statements.VEX_PREFIX, Envelope.PREFIX)
        .anyMatch(new String(start, ISO_8859_1)::startsWith)) {
      throw new MalformedSdkException("a file starts as only the service's own statements do");
    }
    return sign(start, content);
  }

  /** Makes a detached signature for one of the {@link Statements} that the service itself wrote. */
  public byte[] signStatement(InputStream statement) throws IOException {
    return sign(new byte[0], statement);
  }

  private byte[] sign(byte[] start, InputStream content) throws IOException {
    try {
      PGPSignatureGenerator signature =
          signer.begin(PGPSignature.BINARY_DOCUMENT, new PGPSignatureSubpacketGenerator());
      signature.update(start);
      byte[] buffer = new byte[64 * 1024];
      for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
        signature.update(buffer, 0, count);
      }
      return Armour.of(signature.generate().getEncoded());
    } catch (PGPException e) {
      throw new KeyUnavailableException("The key " + fingerprint() + " cannot sign", e);
    }
  }

  /** Wraps a statement, signed. */
  public Envelope seal(String payloadType, byte[] payload) {
    return Envelope.of(payloadType, payload, signer::signMessage);
  }

  /** Signs what the service itself wrote, with no OpenPGP around it. The result is in Base64. */
  public String signBare(byte[] message) {
    return Base64.getEncoder().encodeToString(signer.signMessage(message));
  }

  Certificate certificate() {
    return certificate;
  }

  PGPPublicKey signingPublicKey() {
    return signer.publicKey();
  }

  /** Fails if the key has expired, or its token has gone, since it was unlocked. */
  void requireWorking() {
    if (certificate.signersAt(Instant.now()).stream()
        .noneMatch(key -> key.getKeyID() == signer.publicKey().getKeyID())) {
      throw new KeyUnavailableException("The signing key " + fingerprint() + " has expired");
    }
    signer.signMessage(new byte[0]);
  }

  /** Returns a successor's certificate, with this key's certification added. */
  Certificate vouchFor(Certificate successor) throws PGPException {
    PGPPublicKey next = successor.ring().getPublicKey();
    String userId = next.getUserIDs().next();
    PGPSignatureSubpacketGenerator purpose = new PGPSignatureSubpacketGenerator();
    purpose.addPolicyURI(false, Certificate.SUCCESSION);
    PGPSignature vouching =
        requireNonNullElse(primary, signer)
            .begin(PGPSignature.DEFAULT_CERTIFICATION, purpose)
            .generateCertification(userId, next);
    return new Certificate(
        PGPPublicKeyRing.insertPublicKey(
            successor.ring(), PGPPublicKey.addCertification(next, userId, vouching)));
  }

  /**
   * Makes the key's revocation. It is made in advance and kept, as the key may be lost when it is
   * needed.
   */
  Optional<PGPSignature> revocation() throws PGPException {
    if (primary == null) {
      return Optional.empty();
    }
    PGPSignatureSubpacketGenerator reason = new PGPSignatureSubpacketGenerator();
    reason.setRevocationReason(false, RevocationReasonTags.NO_REASON, "");
    return Optional.of(
        primary
            .begin(PGPSignature.KEY_REVOCATION, reason)
            .generateCertification(primary.publicKey()));
  }
}
