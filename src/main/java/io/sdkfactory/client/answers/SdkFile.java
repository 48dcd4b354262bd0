package io.sdkfactory.client.answers;

/** One of an SDK's files. Its name is unchecked, so it must not be used as a path. */
public record SdkFile(String name, String role, long size, String sha256) {}
