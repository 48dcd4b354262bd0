package io.sdkfactory.platform.access;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.lang3.RandomStringUtils;

/** Makes and reads secrets. */
public final class Secrets {
  private Secrets() {}

  /** Returns 256 random bits in hexadecimal. */
  public static String random() {
    return RandomStringUtils.secure().next(64, "0123456789abcdef");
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
