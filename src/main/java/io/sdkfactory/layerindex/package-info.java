/** Asking an OpenEmbedded layer index where layers are, and what they hold. */
@NullMarked
package io.sdkfactory.layerindex;

import org.jspecify.annotations.NullMarked;
