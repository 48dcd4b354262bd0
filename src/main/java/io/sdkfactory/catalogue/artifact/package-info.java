/** Sets of stored files that belong to an SDK or a channel. */
@NullMarked
package io.sdkfactory.catalogue.artifact;

import org.jspecify.annotations.NullMarked;
