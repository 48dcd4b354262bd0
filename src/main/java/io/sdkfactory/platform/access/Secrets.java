package io.sdkfactory.platform.access;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;

/** Makes and reads secrets. */
public final class Secrets {
  private static final SecureRandom RANDOM = new SecureRandom();

  private Secrets() {}

  /** Returns 256 random bits in hexadecimal. */
  public static String random() {
    byte[] bits = new byte[32];
    RANDOM.nextBytes(bits);
    return HexFormat.of().formatHex(bits);
  }

  /** Reads a file's first line, as gpg reads a passphrase file. */
  public static String read(Path file) throws IOException {
    String secret = Files.readString(file).lines().findFirst().orElse("");
    if (secret.isEmpty()) {
      throw new IOException("the first line of " + file + " is empty");
    }
    return secret;
  }
}
