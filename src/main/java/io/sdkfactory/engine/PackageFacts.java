package io.sdkfactory.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a build says of one package, besides its line in a manifest. */
public record PackageFacts(
    @Nullable String license, @Nullable List<String> depends, @Nullable String buildHash) {}
