package io.sdkfactory.cli.answers;

/** A channel's pointer as the text that was signed, and the signature. */
public record SignedPointer(String pointer, String signature) {}
