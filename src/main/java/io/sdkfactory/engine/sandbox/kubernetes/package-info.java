/** The sandbox as Kubernetes Jobs, which share one volume with the service. */
@NullMarked
package io.sdkfactory.engine.sandbox.kubernetes;

import org.jspecify.annotations.NullMarked;
