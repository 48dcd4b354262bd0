/** A build's life: the queue, leases, steps, progress and logs. */
@NullMarked
package io.sdkfactory.build;

import org.jspecify.annotations.NullMarked;
