/**
 * Checks signatures and installed SDKs. The client and the service share it, so it needs no
 * Quarkus.
 */
@NullMarked
package io.sdkfactory.verify;

import org.jspecify.annotations.NullMarked;
