package io.sdkfactory.core.wire;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One line of an SDK's manifests, and what else its build said of that package.
 *
 * @param depends the packages of the same side that it needs or recommends
 * @param buildHash changes whenever the package is built from other inputs, even at the same
 *     version
 * @param requested whether the spec names it, under this name or another
 * @param origin set only on its way into the catalogue
 */
@RecordBuilder
public record SdkPackage(
    Side side,
    String name,
    String architecture,
    String version,
    @Nullable String license,
    List<String> depends,
    @Nullable String buildHash,
    boolean requested,
    @JsonIgnore @Nullable Origin origin)
    implements SdkPackageBuilder.With {}
