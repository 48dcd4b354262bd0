package io.sdkfactory.core.wire;

import java.util.List;

/** An SDK, and those of the build ids and compilers' notes in question that it has. */
public record Fit(
    String sdkId,
    String project,
    String machine,
    String distro,
    String createdAt,
    List<String> marks) {}
