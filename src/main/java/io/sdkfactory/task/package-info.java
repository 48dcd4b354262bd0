/** The one queue: requests, leases, attempts and their endings. */
@NullMarked
package io.sdkfactory.task;

import org.jspecify.annotations.NullMarked;
