/** The sandbox on one machine: Podman or Docker, through their command lines. */
@NullMarked
package io.sdkfactory.engine.sandbox.container;

import org.jspecify.annotations.NullMarked;
