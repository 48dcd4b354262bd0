package io.sdkfactory.engine.yocto;

import java.util.List;

/** What the layers offer, for suggesting a name in place of a wrong one. */
record KnownNames(
    List<String> machines, List<String> distros, List<String> images, List<String> packages) {}
