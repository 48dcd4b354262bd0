package io.sdkfactory.engine.yocto;

import java.util.List;
import java.util.function.BiFunction;

/**
 * What the layers offer, for suggesting a name in place of a wrong one.
 *
 * @param elsewhere gives the other layers that have a name
 */
record KnownNames(
    List<String> machines,
    List<String> distros,
    List<String> images,
    List<String> packages,
    BiFunction<LayerAdvice.Sort, String, List<String>> elsewhere) {}
