/** The read-only OCI registry that serves SDKs' images. */
@NullMarked
package io.sdkfactory.http.registry;

import org.jspecify.annotations.NullMarked;
