/** Reads the public formats of vulnerability records. */
@NullMarked
package io.sdkfactory.core.advisory;

import org.jspecify.annotations.NullMarked;
