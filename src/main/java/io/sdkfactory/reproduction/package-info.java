/** Building an SDK again, and the signed statement of how the two compare. */
@NullMarked
package io.sdkfactory.reproduction;

import org.jspecify.annotations.NullMarked;
