package io.sdkfactory.engine.spec;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/** The machine, distro and image that a build is for. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Selection(
    String machine, String distro, @Nullable String image, @Nullable String multiconfig) {}
