package io.sdkfactory.cli.answers;

/** A named reason to keep an SDK. */
public record Hold(String name, String heldBy, String createdAt) {}
