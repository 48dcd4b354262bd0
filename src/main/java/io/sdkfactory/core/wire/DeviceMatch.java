package io.sdkfactory.core.wire;

import java.util.List;

/**
 * How near an SDK's target packages are to a device's.
 *
 * @param same how many packages both have, at one version
 * @param differing from the device's version to the SDK's
 */
public record DeviceMatch(String sdkId, int same, List<SdkDiff.Change> differing) {}
