package io.sdkfactory.catalogue.reproduction;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.core.installer.FileListing;
import io.sdkfactory.core.verify.ReproductionStatement.DifferingFile;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Where a rebuild differs from its original. */
final class Differences {
  private Differences() {}

  static List<DifferingFile> inFiles(FileListing original, FileListing rebuilt) {
    Map<String, String> before = original.entries();
    Map<String, String> after = rebuilt.entries();
    return Stream.concat(before.keySet().stream(), after.keySet().stream())
        .filter(path -> !Objects.equals(before.get(path), after.get(path)))
        .distinct()
        .sorted()
        .map(
            path ->
                new DifferingFile(
                    path,
                    !before.containsKey(path)
                        ? "added"
                        : after.containsKey(path) ? "changed" : "removed"))
        .toList();
  }

  /** Returns the names of the fields in which two locks differ. */
  static List<String> inLocks(JsonNode original, JsonNode rebuilt) {
    return Stream.concat(original.propertyStream(), rebuilt.propertyStream())
        .map(Map.Entry::getKey)
        .filter(field -> !original.path(field).equals(rebuilt.path(field)))
        .distinct()
        .sorted()
        .toList();
  }
}
