package io.sdkfactory.core.wire;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One line of an SDK's manifests, and what else its build said of that package.
 *
 * @param depends the packages of the same side that it needs or recommends
 * @param buildHash changes whenever the package is built from other inputs, even at the same
 *     version
 * @param requested whether the spec names it, under this name or another
 */
public record SdkPackage(
    Side side,
    String name,
    String architecture,
    String version,
    @Nullable String license,
    List<String> depends,
    @Nullable String buildHash,
    boolean requested) {}
