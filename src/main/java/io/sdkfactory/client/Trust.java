package io.sdkfactory.client;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.verify.Fingerprint;
import io.sdkfactory.core.verify.Keyring;
import io.sdkfactory.core.verify.Rejection;
import io.sdkfactory.core.verify.Statements;
import io.sdkfactory.core.verify.Verifier;
import io.sdkfactory.core.wire.KnownKey;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Decides whose signatures count. The service can supply keys, but only the user can pin one. */
public final class Trust {
  private final Service service;
  private final Cache cache;
  private final Path pinsFile;
  private final Terminal terminal;
  private final Set<Fingerprint> announced = new HashSet<>();
  private Set<Fingerprint> pins;
  private @Nullable Keyring keyring;
  private @Nullable Keyring usersKeyring;

  /** If no keys are given, those pinned in the file are trusted. */
  public Trust(
      Service service, Cache cache, Path pinsFile, Set<Fingerprint> given, Terminal terminal) {
    this.service = service;
    this.cache = cache;
    this.pinsFile = pinsFile;
    this.pins = given;
    this.terminal = terminal;
  }

  /** A lock file's key counts, unless the user has named keys. */
  public void pinUnlessGiven(Fingerprint key) {
    pins = pins.isEmpty() ? Set.of(key) : pins;
  }

  /** Takes the keys from a file and asks no service. With no pins given, they all count. */
  public void useKeyring(Path file) throws IOException, Rejection {
    keyring = Keyring.read(Files.readAllBytes(file));
    usersKeyring = keyring;
    pins = pins.isEmpty() ? keyring.fingerprints() : pins;
  }

  /**
   * Makes do with the keys that were fetched before, if there are any. A job that restores a cache
   * may know the service by another URL, or by none, so those of other URLs will do. Only a pin
   * makes a key trusted.
   */
  public void stayOffline() throws IOException, Rejection {
    if (keyring != null) {
      return;
    }
    List<Path> files = Files.exists(keptKeys()) ? List.of(keptKeys()) : keysOfAnyService();
    for (Path file : files) {
      Keyring kept = Keyring.read(Files.readAllBytes(file));
      keyring = keyring == null ? kept : keyring.and(kept);
    }
  }

  /** Undoes {@link #stayOffline}. A keyring that the user gave stays in force. */
  void goOnline() {
    keyring = usersKeyring;
  }

  public Verifier.Signed verify(Path file, byte[] signature) throws IOException, Rejection {
    try (InputStream content = Files.newInputStream(file)) {
      return verify(content, signature);
    }
  }

  public <T> T readStatement(String type, byte[] document, byte[] signature, Class<T> form)
      throws IOException, Rejection {
    verify(new ByteArrayInputStream(document), signature);
    return Statements.read(type, document, form);
  }

  public Verifier.Signed verify(InputStream content, byte[] signature)
      throws IOException, Rejection {
    Verifier.Signed signed = new Verifier(keyring(), pins()).verify(content, signature);
    if (!signed.key().equals(signed.anchor()) && announced.add(signed.key())) {
      terminal.note(
          "The key has been rotated: your pinned %s vouches for %s."
              .formatted(signed.anchor(), signed.key()));
    }
    return signed;
  }

  /** Returns the service's keys that are known to be revoked. */
  Keyring revokedKeys() throws IOException, Rejection {
    return keyring().revoked();
  }

  /** Pins a key for good, if the service has it. */
  public void remember(Fingerprint key) throws IOException, Rejection {
    if (keyring().find(key).filter(known -> !known.isRevoked()).isEmpty()) {
      throw new Rejection(
          Rejection.Reason.UNKNOWN_KEY, "The service has no unrevoked key " + key + ".");
    }
    if (!remembered().contains(key)) {
      Files.createDirectories(pinsFile.getParent());
      Files.writeString(pinsFile, key + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
  }

  /**
   * Pins the given keys for good. With none given, or pinned for this service, the user is asked.
   */
  public Set<Fingerprint> rememberPins() throws IOException, Rejection {
    for (Fingerprint key : pins) {
      remember(key);
    }
    Set<Fingerprint> ofThisService = new HashSet<>(pins.isEmpty() ? remembered() : pins);
    ofThisService.retainAll(keyring().fingerprints());
    return ofThisService.isEmpty() ? Set.of(askForPin()) : ofThisService;
  }

  /** Returns the pinned keys. If there are none, the user is asked for one. */
  Set<Fingerprint> pins() throws IOException, Rejection {
    pins = pins.isEmpty() ? remembered() : pins;
    pins = pins.isEmpty() ? Set.of(askForPin()) : pins;
    return pins;
  }

  private Fingerprint askForPin() throws IOException, Rejection {
    String offered =
        service.items("keys", KnownKey.class).value().stream()
            .map(KnownKey::fingerprint)
            .findFirst()
            .orElseThrow(() -> Answer.misshapen("it lists no key"));
    String claim = "No key is pinned yet. The service says that its key is " + offered + ".";
    if (!terminal.confirm(claim + " Is that the fingerprint that its operator gave you?")) {
      throw new Rejection(
          Rejection.Reason.UNTRUSTED_KEY,
          claim
              + " Check that with its operator. Then give it in --key or SDK_FACTORY_KEY, or run 'sdk-factory keys trust FINGERPRINT'.");
    }
    Fingerprint key = new Fingerprint(offered);
    remember(key);
    return key;
  }

  private Set<Fingerprint> remembered() throws IOException {
    List<String> lines = Files.exists(pinsFile) ? Files.readAllLines(pinsFile) : List.of();
    try {
      return lines.stream()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .map(line -> new Fingerprint(line.strip()))
          .collect(Collectors.toSet());
    } catch (IllegalArgumentException e) {
      throw Failure.usage(pinsFile + " is damaged: " + e.getMessage() + ".");
    }
  }

  /** Returns the keys that the service has now, and every revocation that was ever seen. */
  private Keyring keyring() throws IOException, Rejection {
    if (keyring == null) {
      Keyring served = Keyring.read(service.bytes("keys.asc"));
      Keyring kept =
          Files.exists(keptKeys()) ? Keyring.read(Files.readAllBytes(keptKeys())) : Keyring.EMPTY;
      keyring = served.and(kept.revoked());
      Cache.writeWhole(keptKeys(), keyring.packets());
    }
    return keyring;
  }

  private List<Path> keysOfAnyService() throws IOException {
    return cache.list("keys").stream().filter(file -> file.toString().endsWith(".gpg")).toList();
  }

  private Path keptKeys() throws IOException {
    return cache.file("keys", Digest.of(service.root().toString()), ".gpg");
  }
}
