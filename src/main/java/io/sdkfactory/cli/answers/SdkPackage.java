package io.sdkfactory.cli.answers;

/** A package in an SDK, on its host or its target side. */
public record SdkPackage(String name, String version, String side, String architecture) {}
