package io.sdkfactory.core.wire;

import java.util.List;

/** An SDK, and those of the build ids in question that it has. */
public record Fit(
    String sdkId, String project, String machine, String distro, List<String> buildIds) {}
