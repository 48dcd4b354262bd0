/** What the API answers with and the client reads. */
@NullMarked
package io.sdkfactory.core.wire;

import org.jspecify.annotations.NullMarked;
