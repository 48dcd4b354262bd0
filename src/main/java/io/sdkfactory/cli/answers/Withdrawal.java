package io.sdkfactory.cli.answers;

import org.jspecify.annotations.Nullable;

/** When and why an SDK was withdrawn. */
public record Withdrawal(String at, String reason, @KeepNull @Nullable String successor) {}
