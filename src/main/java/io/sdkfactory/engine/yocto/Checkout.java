package io.sdkfactory.engine.yocto;

import io.sdkfactory.spec.Lock;
import java.util.List;

/**
 * What kas found, before BitBake has run.
 *
 * @param targets those that the kas files name
 */
record Checkout(
    Lock lock,
    List<String> targets,
    List<String> layers,
    List<String> machines,
    List<String> distros) {}
