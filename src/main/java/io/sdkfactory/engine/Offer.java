package io.sdkfactory.engine;

import java.util.List;

/** What a template's layers hold. */
public record Offer(
    List<String> layers, List<String> machines, List<String> distros, List<String> images) {}
