package io.sdkfactory.platform.blobs;

import io.sdkfactory.core.Digest;

/** A stored file, named by its content. */
public record Blob(Digest digest, long size) {}
