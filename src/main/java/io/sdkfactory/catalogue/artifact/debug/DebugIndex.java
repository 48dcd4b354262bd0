package io.sdkfactory.catalogue.artifact.debug;

import io.sdkfactory.core.elf.Elf;
import io.sdkfactory.core.elf.Marks;
import io.sdkfactory.core.installer.PackageFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What one package offers to a debugger.
 *
 * @param paths in the package, by the names that {@link #nameOf} and {@link #nameOfSource} give
 */
record DebugIndex(Map<String, String> paths) {
  static final String EXECUTABLE = "executable";
  static final String DEBUG_INFO = "debuginfo";
  // A recipe's name and version.
  private static final Pattern SOURCE =
      Pattern.compile("/usr/src/debug/([^/]{1,200}(/[^/]{1,200})?)/.+");
  private static final int MOST_NAMES = 20_000;

  static String nameOf(String buildId, String kind) {
    return buildId + "/" + kind;
  }

  static Optional<String> nameOfSource(String path) {
    Matcher source = SOURCE.matcher(path);
    return source.matches() ? Optional.of("source/" + source.group(1)) : Optional.empty();
  }

  /** Reads a package. The draft is a file to work in. */
  static DebugIndex of(PackageFiles files, Path draft, Runnable checkpoint) throws IOException {
    Map<String, String> paths = new TreeMap<>();
    while (paths.size() < MOST_NAMES && files.next()) {
      checkpoint.run();
      String path = files.path();
      Optional<String> source = nameOfSource(path);
      if (source.isPresent()) {
        paths.put(source.get(), "");
      } else if (path.length() < 1000 && !path.matches("/usr/(share|include)/.*|.*\\.a")) {
        Files.copy(files, draft, StandardCopyOption.REPLACE_EXISTING);
        marksOf(draft).ifPresent(marks -> add(marks, path, paths));
      }
    }
    return new DebugIndex(paths);
  }

  private static void add(Marks marks, String path, Map<String, String> paths) {
    if (!marks.buildId().isEmpty() && marks.hasCode()) {
      paths.put(nameOf(marks.buildId(), EXECUTABLE), path);
    }
    if (!marks.buildId().isEmpty() && marks.hasDebugInfo()) {
      paths.put(nameOf(marks.buildId(), DEBUG_INFO), path);
    }
  }

  private static Optional<Marks> marksOf(Path file) throws IOException {
    try {
      return Marks.read(file);
    } catch (Elf.Malformed ofNoUseToADebugger) {
      return Optional.empty();
    }
  }
}
