package io.sdkfactory.core.wire;

/** A channel's pointer as the exact text that was signed, and its detached signature. */
public record SignedPointer(String pointer, String signature) {}
