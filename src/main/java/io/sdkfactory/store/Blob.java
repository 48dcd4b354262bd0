package io.sdkfactory.store;

/** A stored file, named by its content. */
public record Blob(Digest digest, long size) {}
