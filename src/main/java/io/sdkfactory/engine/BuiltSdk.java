package io.sdkfactory.engine;

import com.fasterxml.jackson.core.type.TypeReference;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * What a build left in the product folder.
 *
 * @param aliases for a package's name, the other names under which the SDK may list it
 */
public record BuiltSdk(
    Path installer, Path hostManifest, Path targetManifest, Map<String, List<String>> aliases) {

  /** Takes what every engine's build step leaves in {@code /work/out} besides its installer. */
  public static BuiltSdk collect(Workspace workspace, Path installer) throws IOException {
    return new BuiltSdk(
        installer,
        workspace.collect("*.host.manifest"),
        workspace.collect("*.target.manifest"),
        workspace.readReport("package-aliases.json", new TypeReference<>() {}));
  }
}
