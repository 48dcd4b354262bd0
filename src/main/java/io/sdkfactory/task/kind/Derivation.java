package io.sdkfactory.task.kind;

import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.spec.Companion;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Spec;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a request comes to, once the SDKs that it builds on are known.
 *
 * @param spec the whole spec, which will be the SDK's own
 * @param kept the versions that stay, where they are still needed
 * @param line the base, its base, and so on; empty if there is none
 */
record Derivation(Spec spec, Caches caches, Lock kept, List<Sdk> line) {
  @Nullable Sdk base() {
    return line.isEmpty() ? null : line.get(0);
  }

  /** Returns the pins of the spec, and the kept versions wherever it has none. */
  Lock pins() {
    Lock pins = spec.pins().withCommitsOf(kept).withDebian(kept.debian());
    return pins.yocto().layers().isEmpty()
        ? pins.withYocto(pins.yocto().withLayers(kept.yocto().layers()))
        : pins;
  }

  /** Adding to the base's installer gives no companion but an image. */
  boolean mayExtendBase() {
    return Set.of(Companion.CONTAINER).containsAll(spec.companions());
  }
}
