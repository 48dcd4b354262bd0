package io.sdkfactory.cli.answers;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A token, without its secret. */
public record Token(
    String id,
    String name,
    String role,
    List<String> projects,
    @KeepNull @Nullable String expiresAt,
    @KeepNull @Nullable String revokedAt,
    @KeepNull @Nullable String createdBy,
    int workingDescendants) {}
