package io.sdkfactory.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** GnuPG with a home folder of its own. */
public record Gpg(Path folder) implements AutoCloseable {
  public static Gpg in(Path parent) throws IOException {
    return new Gpg(Files.createTempDirectory(parent, "g"));
  }

  /** Gives what it printed on standard output. */
  public byte[] run(String... arguments) throws Exception {
    Path output = folder.resolve("output");
    Files.deleteIfExists(output);
    say(
        Stream.concat(Stream.of("--output=" + output), Stream.of(arguments))
            .toArray(String[]::new));
    return Files.exists(output) ? Files.readAllBytes(output) : new byte[0];
  }

  /** Gives all that it printed. */
  public String say(String... arguments) throws Exception {
    return Command.succeed(
        folder,
        Stream.concat(
                Stream.of(
                    "gpg",
                    "--batch",
                    "--yes",
                    "--homedir=" + folder,
                    "--pinentry-mode=loopback",
                    "--passphrase="),
                Stream.of(arguments))
            .toArray());
  }

  /** Makes a key dated 2020, and gives its fingerprint. */
  public String newKey(String name, String algorithm, String usage, String... options)
      throws Exception {
    say(
        Stream.concat(
                Stream.of(options),
                Stream.of(
                    "--faked-system-time=20200101T000000!",
                    "--quick-generate-key",
                    name,
                    algorithm,
                    usage,
                    "never"))
            .toArray(String[]::new));
    return fingerprints(name).get(0);
  }

  public List<String> fingerprints(String key) throws Exception {
    return say("--with-colons", "--list-keys", key)
        .lines()
        .filter(line -> line.startsWith("fpr:"))
        .map(line -> line.split(":", -1)[9])
        .toList();
  }

  @Override
  public void close() throws IOException, InterruptedException {
    Command.succeed(folder, "gpgconf", "--homedir=" + folder, "--kill", "gpg-agent");
  }
}
