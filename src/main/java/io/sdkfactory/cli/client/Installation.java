package io.sdkfactory.cli.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.store.Digest;
import io.sdkfactory.store.Trees;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A folder that the client installs an SDK into. An SDK cannot be moved, so it cannot be published
 * by a rename. It counts as whole only once the cache has a receipt for it.
 */
public record Installation(Cache cache, Path folder) {
  /** Lies in the folder for as long as an installer works there. */
  public static final String UNFINISHED = "UNFINISHED-DO-NOT-USE";

  /**
   * Returns the digest of the installer that the client last ran here, whatever has happened since.
   */
  public Optional<Digest> lastInstalled() throws IOException {
    return Files.exists(receipt())
        ? Optional.of(new Digest(Files.readAllLines(receipt()).get(0)))
        : Optional.empty();
  }

  /** Tells whether an installer finished here, and its environment scripts are as it left them. */
  public boolean holds(Digest installer) throws IOException {
    return !isUnfinished()
        && Files.exists(receipt())
        && Files.readString(receipt()).equals(receiptFor(installer));
  }

  public boolean isUnfinished() {
    return Files.exists(folder.resolve(UNFINISHED));
  }

  /** Lists the environment scripts, with a multilib's secondary ones last. */
  public List<Path> scripts() throws IOException {
    List<Path> scripts = new ArrayList<>();
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, "environment-setup-*")) {
        found.forEach(scripts::add);
      }
    }
    scripts.sort(
        Comparator.comparing((Path script) -> script.getFileName().toString().contains("mllib"))
            .thenComparing(Comparator.naturalOrder()));
    return scripts;
  }

  boolean isEmpty() throws IOException {
    if (!Files.exists(folder)) {
      return true;
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.findAny().isEmpty();
    }
  }

  void begin() throws IOException {
    Files.writeString(Files.createDirectories(folder).resolve(UNFINISHED), "");
  }

  void finish(Digest installer) throws IOException {
    Cache.writeWhole(receipt(), receiptFor(installer).getBytes(UTF_8));
    Files.delete(folder.resolve(UNFINISHED));
  }

  /** Empties the folder, which may be a mount point. What makes it look whole goes first. */
  void clear() throws IOException {
    begin();
    for (Path script : scripts()) {
      Files.delete(script);
    }
    try (DirectoryStream<Path> entries =
        Files.newDirectoryStream(folder, entry -> !entry.endsWith(UNFINISHED))) {
      for (Path entry : entries) {
        Trees.delete(entry);
      }
    }
    Files.delete(folder.resolve(UNFINISHED));
  }

  private String receiptFor(Digest installer) throws IOException {
    StringBuilder receipt = new StringBuilder(installer + "\n");
    for (Path script : scripts()) {
      receipt.append(Digest.of(Files.readString(script, ISO_8859_1))).append('\n');
    }
    return receipt.toString();
  }

  private Path receipt() throws IOException {
    return cache.file("receipts", Digest.of(folder.toString()), "");
  }
}
