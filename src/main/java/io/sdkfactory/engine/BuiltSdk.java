package io.sdkfactory.engine;

import com.fasterxml.jackson.core.type.TypeReference;
import io.sdkfactory.spec.Companion;
import io.sdkfactory.spec.Side;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What a build left in the product folder.
 *
 * @param sboms those that the build itself made, if any
 * @param sstateObjects what an eSDK can ask its mirror for, by path in the cache
 * @param aliases for a package's name, the other names under which the SDK may list it
 */
public record BuiltSdk(
    Path installer,
    Path hostManifest,
    Path targetManifest,
    Map<String, List<String>> aliases,
    List<CompanionFile> companions,
    List<Path> sboms,
    Map<Side, Map<String, PackageFacts>> facts,
    List<String> sstateObjects) {

  /** One file of a companion. */
  public record CompanionFile(Companion companion, Path file) {}

  /** Takes what every engine's build step leaves in {@code /work/out} besides its installer. */
  public static BuiltSdk collect(Assignment work, Path installer) throws IOException {
    Workspace workspace = work.workspace();
    List<CompanionFile> companions = new ArrayList<>();
    for (Companion companion : work.spec().companions()) {
      workspace
          .collectAll(companion.toString(), "*")
          .forEach(file -> companions.add(new CompanionFile(companion, file)));
    }
    return new BuiltSdk(
        installer,
        workspace.collect("*.host.manifest"),
        workspace.collect("*.target.manifest"),
        workspace.readReport("package-aliases.json", new TypeReference<>() {}),
        companions,
        workspace.collectAny("sbom", "*"),
        workspace
            .findReport(
                "package-facts.json", new TypeReference<Map<Side, Map<String, PackageFacts>>>() {})
            .orElse(Map.of()),
        workspace
            .findReport("sstate-objects.json", new TypeReference<List<String>>() {})
            .orElse(List.of()));
  }
}
