package io.sdkfactory.core.wire;

/** A statement of the service, byte for byte, and its armoured signature. */
public record SignedDocument(String document, String signature) {}
