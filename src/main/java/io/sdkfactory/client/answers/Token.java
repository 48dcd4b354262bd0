package io.sdkfactory.client.answers;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A token, without its secret. */
public record Token(
    String id,
    String name,
    String role,
    List<String> projects,
    @Nullable String expiresAt,
    @Nullable String revokedAt,
    @Nullable String createdBy,
    int workingDescendants) {}
