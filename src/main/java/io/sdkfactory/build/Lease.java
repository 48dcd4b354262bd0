package io.sdkfactory.build;

import io.sdkfactory.engine.Caches;
import io.sdkfactory.spec.Spec;
import org.jspecify.annotations.Nullable;

/** A worker's right to one attempt at a run. It lapses unless it is renewed. */
record Lease(
    String runId,
    int attempt,
    Spec spec,
    Caches caches,
    boolean force,
    @Nullable String groupId,
    int faults) {
  /** How often the infrastructure may fail a run before its builds do. */
  static final int MAX_FAULTS = 3;
}
