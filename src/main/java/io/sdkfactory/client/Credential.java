package io.sdkfactory.client;

import io.sdkfactory.core.host.UnicodeText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The client's token, and where the next comes from when the service no longer takes it. */
public final class Credential {
  /** Gives the token as it is now. */
  public interface Source {
    Optional<String> read() throws IOException;
  }

  private final Source source;
  private Optional<String> token;

  public Credential(Optional<String> first, Source source) {
    this.token = first.map(Credential::checked);
    this.source = source;
  }

  public static Credential fixed(Optional<String> token) {
    return new Credential(token, () -> token);
  }

  /** Reads the token from a file that something else keeps fresh, as Kubernetes does. */
  public static Credential inFile(Path file) throws IOException {
    return new Credential(
        Optional.of(textOf(file)),
        // A pipe can be read only once.
        () -> Files.isRegularFile(file) ? Optional.of(textOf(file)) : Optional.empty());
  }

  public static String textOf(Path file) throws IOException {
    return textOf(Files.readAllBytes(file));
  }

  public static String textOf(byte[] bytes) {
    return UnicodeText.of(bytes)
        .orElseThrow(() -> Failure.usage("The token's file " + UnicodeText.REFUSAL + "."));
  }

  synchronized Optional<String> token() {
    return token;
  }

  /** Tells whether there is a token to replace the refused one. Another thread may have got it. */
  synchronized boolean renewAfter(Optional<String> refused) throws IOException {
    if (token.equals(refused)) {
      token =
          source.read().filter(next -> !next.isBlank()).map(Credential::checked).or(() -> refused);
    }
    return !token.equals(refused);
  }

  private static String checked(String token) {
    if (!token.strip().matches("\\p{Graph}*")) {
      throw Failure.usage("The token holds a space or a character outside ASCII.");
    }
    return token.strip();
  }
}
