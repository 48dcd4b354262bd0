package io.sdkfactory.core.verify;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.bouncycastle.bcpg.PublicKeyPacket;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPPublicKeyRing;
import org.bouncycastle.openpgp.api.OpenPGPCertificate;
import org.bouncycastle.openpgp.api.OpenPGPKeyReader;

/**
 * A set of public keys. Being in it does not make a key trusted. It is not safe for several
 * threads.
 */
public record Keyring(List<Certificate> certificates) {
  public static final Keyring EMPTY = new Keyring(List.of());

  /** Reads a keyring that is armoured or binary. */
  public static Keyring read(byte[] keys) throws Rejection {
    try {
      Keyring keyring = EMPTY;
      for (OpenPGPCertificate found : new OpenPGPKeyReader().parseCertificates(keys)) {
        if (found.getPrimaryKey().getVersion() == PublicKeyPacket.VERSION_4) {
          keyring = keyring.with(new Certificate(found.getPGPPublicKeyRing()));
        }
      }
      if (keys.length > 0 && keyring.certificates.isEmpty()) {
        throw new IOException("it holds none");
      }
      return keyring;
    } catch (IOException | PGPException | RuntimeException e) {
      throw new Rejection(
          Rejection.Reason.MALFORMED_KEYRING,
          "The keyring is not a file of OpenPGP public keys: " + e.getMessage());
    }
  }

  /**
   * Merges another keyring's keys and signatures in, so that a revocation stays once it has been
   * seen.
   */
  public Keyring and(Keyring other) throws Rejection {
    try {
      Keyring both = this;
      for (Certificate certificate : other.certificates) {
        both = both.with(certificate);
      }
      return both;
    } catch (PGPException e) {
      throw new Rejection(
          Rejection.Reason.MALFORMED_KEYRING, "The keyrings do not agree: " + e.getMessage());
    }
  }

  public Optional<Certificate> find(Fingerprint fingerprint) {
    return certificates.stream().filter(key -> key.fingerprint().equals(fingerprint)).findFirst();
  }

  public Keyring revoked() {
    return new Keyring(certificates.stream().filter(Certificate::isRevoked).toList());
  }

  public Set<Fingerprint> fingerprints() {
    return certificates.stream().map(Certificate::fingerprint).collect(Collectors.toSet());
  }

  /** Finds the pinned key from which trust reaches a key: itself, or one of its predecessors. */
  public Optional<Fingerprint> anchorOf(Certificate key, Set<Fingerprint> pins) {
    Deque<Certificate> open = new ArrayDeque<>(List.of(key));
    Set<Fingerprint> seen = new HashSet<>(Set.of(key.fingerprint()));
    while (!open.isEmpty()) {
      Certificate next = open.removeFirst();
      if (pins.contains(next.fingerprint())) {
        return Optional.of(next.fingerprint());
      }
      certificates.stream()
          .filter(earlier -> earlier.vouchesFor(next) && seen.add(earlier.fingerprint()))
          .forEach(open::add);
    }
    return Optional.empty();
  }

  public byte[] packets() throws IOException {
    ByteArrayOutputStream packets = new ByteArrayOutputStream();
    for (Certificate certificate : certificates) {
      certificate.ring().encode(packets);
    }
    return packets.toByteArray();
  }

  private Keyring with(Certificate added) throws PGPException {
    List<Certificate> all = new ArrayList<>(certificates);
    Optional<Certificate> known = find(added.fingerprint());
    if (known.isPresent()) {
      all.set(
          all.indexOf(known.get()),
          new Certificate(PGPPublicKeyRing.join(known.get().ring(), added.ring())));
    } else {
      all.add(added);
    }
    return new Keyring(all);
  }
}
