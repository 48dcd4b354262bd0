/** Asking an OpenEmbedded layer index where layers are, and what they hold. */
@NullMarked
package io.sdkfactory.engine.yocto.layerindex;

import org.jspecify.annotations.NullMarked;
