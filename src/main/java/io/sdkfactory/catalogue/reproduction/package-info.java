/** Building an SDK again, and the signed statement of how the two compare. */
@NullMarked
package io.sdkfactory.catalogue.reproduction;

import org.jspecify.annotations.NullMarked;
