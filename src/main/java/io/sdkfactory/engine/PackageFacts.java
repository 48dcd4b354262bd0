package io.sdkfactory.engine;

import io.sdkfactory.core.wire.Origin;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a build says of one package, besides its line in a manifest.
 *
 * @param qualifiers those of its package URL, if it has one
 * @param modules its pkg-config files and CMake packages, by their paths in the sysroot
 * @param recipe the one that made it, if BitBake did
 */
public record PackageFacts(
    @Nullable String license,
    @Nullable List<String> depends,
    @Nullable String buildHash,
    @Nullable Map<String, String> qualifiers,
    @Nullable List<String> modules,
    @Nullable String recipe,
    @Nullable Origin origin) {
  public static final PackageFacts NONE =
      new PackageFacts(null, null, null, null, null, null, null);
}
