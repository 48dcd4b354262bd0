package io.sdkfactory.engine;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a build says of one package, besides its line in a manifest.
 *
 * @param qualifiers those of its package URL, if it has one
 */
public record PackageFacts(
    @Nullable String license,
    @Nullable List<String> depends,
    @Nullable String buildHash,
    @Nullable Map<String, String> qualifiers) {
  public static final PackageFacts NONE = new PackageFacts(null, null, null);

  public PackageFacts(
      @Nullable String license, @Nullable List<String> depends, @Nullable String buildHash) {
    this(license, depends, buildHash, null);
  }
}
