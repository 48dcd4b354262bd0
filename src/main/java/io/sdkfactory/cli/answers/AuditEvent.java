package io.sdkfactory.cli.answers;

import org.jspecify.annotations.Nullable;

/** One entry of the audit trail. */
public record AuditEvent(
    String at,
    String actor,
    String action,
    @KeepNull @Nullable String project,
    String subject,
    String detail) {}
