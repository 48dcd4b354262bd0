package io.sdkfactory.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;

/** The service and the token that {@code login} keeps in the user's configuration. */
public record Login(String url, String token) {
  public static Optional<Login> read(Path file) throws IOException {
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    Properties kept = new Properties();
    try (Reader text = Files.newBufferedReader(file, UTF_8)) {
      kept.load(text);
    }
    if (!kept.containsKey("url") || !kept.containsKey("token")) {
      throw Failure.usage(file + " is damaged. Delete it, and run 'sdk-factory login' again.");
    }
    return Optional.of(new Login(kept.getProperty("url"), kept.getProperty("token")));
  }

  public void write(Path file) throws IOException {
    Properties kept = new Properties();
    kept.putAll(Map.of("url", url, "token", token));
    // A temporary file is made for its owner alone.
    Path draft = Files.createTempFile(Files.createDirectories(file.getParent()), "login", null);
    try (Writer text = Files.newBufferedWriter(draft, UTF_8)) {
      kept.store(text, "Written by sdk-factory login");
    }
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }

  /** The token must not go to any other service. */
  public boolean isFor(String otherUrl) {
    return Service.rootOf(url).equals(Service.rootOf(otherUrl));
  }

  @Override
  public String toString() {
    return "Login to " + url;
  }
}
