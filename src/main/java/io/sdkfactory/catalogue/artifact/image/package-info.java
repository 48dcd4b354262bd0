/** An SDK as a container image. */
@NullMarked
package io.sdkfactory.catalogue.artifact.image;

import org.jspecify.annotations.NullMarked;
