package io.sdkfactory.engine;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * What a build left in the product folder.
 *
 * @param aliases for a package's name, the other names under which the SDK may list it
 */
public record BuiltSdk(
    Path installer, Path hostManifest, Path targetManifest, Map<String, List<String>> aliases) {}
