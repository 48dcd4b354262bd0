package io.sdkfactory.spec;

import java.util.List;

/** A spec, with what accompanies it but is no part of its identity. */
public record SpecRequest(Spec spec, boolean force, List<String> warnings) {}
