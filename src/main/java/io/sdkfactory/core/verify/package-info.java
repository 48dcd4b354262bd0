/**
 * Checks signatures and installed SDKs. The client and the service share it, so it needs no
 * Quarkus.
 */
@NullMarked
package io.sdkfactory.core.verify;

import org.jspecify.annotations.NullMarked;
