/** SDKs made by BitBake, from layers that kas checks out. */
@NullMarked
package io.sdkfactory.engine.yocto;

import org.jspecify.annotations.NullMarked;
