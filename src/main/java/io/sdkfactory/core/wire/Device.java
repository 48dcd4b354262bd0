package io.sdkfactory.core.wire;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is on record of a device.
 *
 * @param features the processor's; null unless it was recorded over ssh
 * @param notKnown what the record cannot tell
 */
public record Device(
    String project,
    String name,
    List<String> architectures,
    int packages,
    int libraries,
    @Nullable List<String> features,
    List<String> notKnown,
    String recordedAt,
    String recordedBy) {}
