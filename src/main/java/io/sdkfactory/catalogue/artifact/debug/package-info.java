/** Programs, debug information and sources, by build id. */
@NullMarked
package io.sdkfactory.catalogue.artifact.debug;

import org.jspecify.annotations.NullMarked;
