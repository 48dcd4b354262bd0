package io.sdkfactory.build;

import io.sdkfactory.spec.Spec;

/** A worker's right to one attempt at a build. It lapses unless it is renewed. */
record Lease(String buildId, int attempt, Spec spec, boolean force, int lostAttempts) {}
