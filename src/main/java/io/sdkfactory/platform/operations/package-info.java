/**
 * For whoever runs the service: readiness, metrics, scrubbing, and the move to shared back ends.
 */
@NullMarked
package io.sdkfactory.platform.operations;

import org.jspecify.annotations.NullMarked;
