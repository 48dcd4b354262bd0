package io.sdkfactory.core.wire;

/** A package by which a search has found an SDK. */
public record PackageMatch(String name, String version) {}
