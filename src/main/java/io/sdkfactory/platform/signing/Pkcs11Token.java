package io.sdkfactory.platform.signing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.verify.Certificate;
import io.sdkfactory.platform.access.Secrets;
import io.sdkfactory.platform.settings.Settings;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.ProviderException;
import java.security.Security;
import java.security.interfaces.RSAPublicKey;
import java.util.Arrays;
import java.util.Date;
import java.util.OptionalLong;
import java.util.UUID;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.bcpg.PublicKeyAlgorithmTags;
import org.bouncycastle.bcpg.PublicKeyPacket;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPPublicKey;
import org.bouncycastle.openpgp.operator.jcajce.JcaPGPKeyConverter;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.jspecify.annotations.Nullable;

/** RSA keys in a hardware token, which never leave it. */
@Singleton
final class Pkcs11Token {
  private final Settings.Signing settings;
  private @Nullable KeyStore session;
  private @Nullable Digest refusedPin;

  Pkcs11Token(Settings settings) {
    this.settings = settings.signing();
  }

  boolean isConfigured() {
    return settings.pkcs11Library().isPresent();
  }

  /** Makes a key in the token, and gives its label. */
  @SuppressWarnings("JavaUtilDate") // BouncyCastle's type
  synchronized String generate() throws GeneralSecurityException, IOException {
    KeyStore token = logIn();
    KeyPairGenerator rsa = KeyPairGenerator.getInstance("RSA", token.getProvider());
    rsa.initialize(KeyFile.RSA_BITS);
    KeyPair pair = rsa.generateKeyPair();
    String label = "sdk-factory-" + UUID.randomUUID();
    // Java finds a token's key only by a certificate beside it. Nobody is meant to trust this one.
    X500Name name = new X500Name("CN=" + label);
    Date now = new Date();
    try {
      java.security.cert.Certificate tag =
          new JcaX509CertificateConverter()
              .getCertificate(
                  new JcaX509v3CertificateBuilder(
                          name, BigInteger.ONE, now, now, name, pair.getPublic())
                      .build(
                          new JcaContentSignerBuilder("SHA256withRSA")
                              .setProvider(token.getProvider())
                              .build(pair.getPrivate())));
      token.setKeyEntry(label, pair.getPrivate(), null, new java.security.cert.Certificate[] {tag});
    } catch (OperatorCreationException e) {
      throw new GeneralSecurityException(e);
    }
    return label;
  }

  /** Makes an OpenPGP key, dated now, of the token's key with a label. */
  @SuppressWarnings("JavaUtilDate") // BouncyCastle's type
  synchronized SigningKey adopt(String label)
      throws GeneralSecurityException, IOException, PGPException {
    PrivateKey key = privateKey(label);
    if (!(logIn().getCertificate(label).getPublicKey() instanceof RSAPublicKey rsa)
        || rsa.getModulus().bitLength() < 2048) {
      throw new GeneralSecurityException(
          "the token's key '" + label + "' is not RSA of 2048 bits or more");
    }
    PGPPublicKey publicKey =
        new JcaPGPKeyConverter()
            .getPGPPublicKey(
                PublicKeyPacket.VERSION_4, PublicKeyAlgorithmTags.RSA_GENERAL, rsa, new Date());
    return SigningKey.certify(
        new SecretKey(publicKey, key, logIn().getProvider()), settings.userId());
  }

  synchronized SigningKey open(String label, Certificate certificate)
      throws GeneralSecurityException, IOException, PGPException {
    PGPPublicKey publicKey = certificate.ring().getPublicKey();
    SecretKey key = new SecretKey(publicKey, privateKey(label), logIn().getProvider());
    if (!Arrays.equals(
        logIn().getCertificate(label).getPublicKey().getEncoded(),
        SecretKey.standardForm(publicKey).getEncoded())) {
      throw new GeneralSecurityException("the token's '" + label + "' is another key");
    }
    return new SigningKey(certificate, key, key);
  }

  /** Drops the session after a failure, so that a token that has come back is found again. */
  synchronized void disconnect() {
    session = null;
  }

  private PrivateKey privateKey(String label) throws GeneralSecurityException, IOException {
    if (logIn().getKey(label, null) instanceof PrivateKey key) {
      return key;
    }
    throw new GeneralSecurityException(
        "the token has no key and certificate labelled '" + label + "'");
  }

  private KeyStore logIn() throws GeneralSecurityException, IOException {
    if (session != null) {
      return session;
    }
    String pin =
        Secrets.read(
            settings
                .pkcs11PinFile()
                .orElseThrow(
                    () -> new IOException("SDK_FACTORY_SIGNING_PKCS11_PIN_FILE is not set")));
    // Each readiness probe would otherwise use up one of the token's few tries.
    if (Digest.of(pin).equals(refusedPin)) {
      throw new IOException("the token has refused this PIN, and it is not tried again");
    }
    KeyStore token = KeyStore.getInstance("PKCS11", provider());
    try {
      token.load(null, pin.toCharArray());
    } catch (IOException e) {
      String cause = ExceptionUtils.getRootCauseMessage(e);
      refusedPin = cause.contains("CKR_PIN_") ? Digest.of(pin) : null;
      throw new IOException("the token refused the login: " + cause, e);
    }
    session = token;
    return token;
  }

  private Provider provider() throws IOException {
    Path library =
        settings
            .pkcs11Library()
            .orElseThrow(() -> new IOException("SDK_FACTORY_SIGNING_PKCS11_LIBRARY is not set"));
    OptionalLong slot = settings.pkcs11Slot();
    try {
      String configuration =
          IOUtils.resourceToString("signing/pkcs11.conf", UTF_8, getClass().getClassLoader())
              .formatted(
                  library.toAbsolutePath(),
                  slot.isPresent() ? "slot = " + slot.getAsLong() : "slotListIndex = 0");
      // Two dashes tell the provider that this is the text and not a file's name.
      return Security.getProvider("SunPKCS11").configure("--" + configuration);
    } catch (ProviderException | IllegalArgumentException e) {
      throw new IOException(
          library + " gives no token: " + ExceptionUtils.getRootCauseMessage(e), e);
    }
  }
}
