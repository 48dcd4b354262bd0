/** Published SDKs. */
@NullMarked
package io.sdkfactory.catalogue;

import org.jspecify.annotations.NullMarked;
