/** An SDK as a container image. */
@NullMarked
package io.sdkfactory.image;

import org.jspecify.annotations.NullMarked;
