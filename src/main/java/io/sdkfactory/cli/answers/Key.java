package io.sdkfactory.cli.answers;

import org.jspecify.annotations.Nullable;

/** A signing key, as the service describes it. That is no reason to trust it. */
public record Key(
    String fingerprint,
    String status,
    String createdAt,
    @KeepNull @Nullable String vouchedBy,
    @KeepNull @Nullable String revocationReason) {}
