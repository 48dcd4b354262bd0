package io.sdkfactory.task;

/** Fired within the transaction that ends a quick task, whether it has succeeded or failed. */
public record TaskEnded(TaskKind kind, String subject) {}
