package io.sdkfactory.catalogue;

import io.sdkfactory.spec.Side;

/** One line of an SDK's manifests. */
public record SdkPackage(Side side, String name, String architecture, String version) {}
