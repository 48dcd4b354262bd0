package io.sdkfactory.core.verify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.fasterxml.jackson.annotation.JsonValue;
import io.sdkfactory.core.installer.Relocation;
import io.sdkfactory.core.installer.ScriptInventory;
import io.sdkfactory.core.installer.ScriptInventory.Origin;
import io.sdkfactory.core.installer.ScriptInventory.Script;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;

/** Compares what a shell would source in an installed SDK with a signed inventory. */
public final class InstalledScripts {
  private static final int MAX_BYTES = 4 << 20;

  private final Path folder;
  private final ScriptInventory signed;
  private final ExpectedScripts expected;

  private InstalledScripts(Path folder, ScriptInventory signed) {
    this.folder = folder;
    this.signed = signed;
    this.expected = new ExpectedScripts(signed, Relocation.textOf(folder.toString()));
  }

  /** How a file departs from what was signed. */
  public enum Change {
    CHANGED,
    ADDED,
    REMOVED,
    /** The installer has it as a link, so the inventory lacks its content. */
    UNPROVEN;

    @JsonValue
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** One file, by its path within the SDK. */
  public record Difference(Change change, String path) {}

  /** The files that were compared, and those of them that differ. */
  public record Comparison(List<String> checked, List<Difference> differences) {}

  /**
   * Compares an SDK under its path both as given and with links resolved, as installers write
   * either.
   */
  public static Comparison compare(Path folder, ScriptInventory signed) throws IOException {
    Comparison real = new InstalledScripts(folder.toRealPath(), signed).compare();
    if (real.differences().isEmpty()) {
      return real;
    }
    Comparison given = new InstalledScripts(folder.toAbsolutePath().normalize(), signed).compare();
    return given.differences().size() < real.differences().size() ? given : real;
  }

  private Comparison compare() throws IOException {
    SortedSet<String> paths = present();
    signed.scripts().stream()
        .filter(script -> script.origin() != Origin.SSTATE)
        .forEach(script -> paths.add(script.path()));
    List<Difference> differences = new ArrayList<>();
    for (String path : paths) {
      changeOf(path).ifPresent(change -> differences.add(new Difference(change, path)));
    }
    return new Comparison(List.copyOf(paths), differences);
  }

  private Optional<Change> changeOf(String path) throws IOException {
    Path file = folder.resolve(path);
    List<Script> candidates = expected.at(path);
    if (candidates.isEmpty()) {
      return Optional.of(Change.ADDED);
    }
    if (!Files.exists(file, NOFOLLOW_LINKS)) {
      return Optional.of(Change.REMOVED);
    }
    if (candidates.stream().allMatch(script -> script.content() == null)) {
      return Optional.of(Change.UNPROVEN);
    }
    // BitBake fills a sysroot with hard links or, across file systems, copies; never symlinks.
    if (!Files.isRegularFile(file, NOFOLLOW_LINKS) || Files.size(file) > MAX_BYTES) {
      return Optional.of(Change.CHANGED);
    }
    String found = Files.readString(file, ISO_8859_1);
    return candidates.stream().flatMap(expected::formsOf).anyMatch(found::equals)
        ? Optional.empty()
        : Optional.of(Change.CHANGED);
  }

  /** Lists the files that the scripts' globs, or those that people usually type, would match. */
  private SortedSet<String> present() throws IOException {
    SortedSet<String> paths = new TreeSet<>();
    for (String root : expected.roots()) {
      paths.addAll(list(root, "{environment-setup*,site-config-*}"));
    }
    for (String fragments : expected.fragmentFolders()) {
      paths.addAll(list(fragments, "*.sh"));
    }
    return paths;
  }

  private List<String> list(String within, String glob) throws IOException {
    List<String> paths = new ArrayList<>();
    if (Files.isDirectory(folder.resolve(within))) {
      try (DirectoryStream<Path> files = Files.newDirectoryStream(folder.resolve(within), glob)) {
        files.forEach(file -> paths.add(within + file.getFileName()));
      }
    }
    return paths;
  }
}
