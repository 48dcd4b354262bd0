package io.sdkfactory.core.wire;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Who did what.
 *
 * @param project null for what concerns the whole installation
 * @param subject the id or name of what it was done to
 */
public record AuditEvent(
    long id,
    Instant at,
    String actor,
    String actorId,
    String action,
    @Nullable String project,
    String subject,
    String detail) {}
