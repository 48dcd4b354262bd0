package io.sdkfactory.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.Trees;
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

  /** Ends the name of the folder beside it, which holds what the client makes for it. */
  public static final String KIT = ".kit";

  /**
   * Returns the digest of the installer that the client last ran here, whatever has happened since.
   */
  public Optional<Digest> lastInstalled() throws IOException {
    return Files.exists(receipt())
        ? Optional.of(new Digest(Files.readAllLines(receipt()).get(0)))
        : Optional.empty();
  }

  public boolean wasMadeBy(Digest installer) throws IOException {
    return lastInstalled().filter(installer::equals).isPresent();
  }

  /** Tells whether an installer finished here, and its environment scripts are as it left them. */
  public boolean holds(Digest installer) throws IOException {
    return !isUnfinished()
        && Files.exists(receipt())
        && Files.readString(receipt()).equals(receiptFor(installer));
  }

  /** Also looks at every other file that the installer left, which takes longer. */
  public boolean holdsIntact(Digest installer) throws IOException {
    return holds(installer) && !(Files.exists(fileList()) && shipped().isDamaged());
  }

  /** Has the next {@code install} restore these files, if the client installed them. */
  public void doubt(List<String> names) throws IOException {
    if (!names.isEmpty() && Files.exists(fileList())) {
      shipped().doubting(names).write(fileList());
    }
  }

  public boolean isUnfinished() {
    return Files.exists(folder.resolve(UNFINISHED));
  }

  /** Lists the environment scripts, with a multilib's secondary ones last. */
  public List<Path> scripts() throws IOException {
    return scriptsIn(folder);
  }

  static List<Path> scriptsIn(Path folder) throws IOException {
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
      return entries.allMatch(Installation::isKept);
    }
  }

  void begin() throws IOException {
    Files.writeString(Files.createDirectories(folder).resolve(UNFINISHED), "");
  }

  void finish(Digest installer) throws IOException {
    ShippedFiles.allIn(folder).write(fileList());
    Cache.writeWhole(receipt(), receiptFor(installer).getBytes(UTF_8));
    Files.delete(folder.resolve(UNFINISHED));
  }

  /** Lists what the user has added or changed here, now or before an earlier installation. */
  List<String> usersFiles() throws IOException {
    List<String> names = new ArrayList<>(isUnfinished() ? List.of() : shipped().others());
    try (DirectoryStream<Path> kept = Files.newDirectoryStream(folder, ShippedFiles.KEPT + "*")) {
      kept.forEach(path -> names.add(path.getFileName().toString()));
    }
    return names;
  }

  /**
   * Empties the folder, which may be a mount point, of all but what was moved aside. What makes it
   * look whole goes first.
   */
  void clear() throws IOException {
    begin();
    for (Path script : scripts()) {
      Files.delete(script);
    }
    try (DirectoryStream<Path> entries =
        Files.newDirectoryStream(folder, entry -> !entry.endsWith(UNFINISHED) && !isKept(entry))) {
      for (Path entry : entries) {
        Trees.delete(entry);
      }
    }
    Files.delete(folder.resolve(UNFINISHED));
  }

  private static boolean isKept(Path entry) {
    return entry.getFileName().toString().startsWith(ShippedFiles.KEPT);
  }

  /** Where the client has installed nothing, no file is known to be the SDK's. */
  ShippedFiles shipped() throws IOException {
    if (Files.exists(fileList())) {
      return ShippedFiles.read(folder, fileList());
    }
    return Files.exists(receipt())
        ? ShippedFiles.untouchedSince(folder, Files.getLastModifiedTime(receipt()))
        : ShippedFiles.none(folder);
  }

  /** A folder in the cache goes by its name, as the cache may be restored under another path. */
  Path fileList() throws IOException {
    boolean isCached = folder.startsWith(Files.createDirectories(cache.root()).toRealPath());
    return cache.file(
        "receipts", Digest.of((isCached ? folder.getFileName() : folder).toString()), ".files");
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
